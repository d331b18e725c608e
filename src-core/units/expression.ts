// Arithmetic in a typed value, through mathjs. It is large, so callers load this file only when they meet an expression.
import {
  absDependencies,
  addDependencies,
  atanDependencies,
  complexDependencies,
  conjDependencies,
  cosDependencies,
  create,
  divideDependencies,
  expDependencies,
  log10Dependencies,
  logDependencies,
  multiplyDependencies,
  parseDependencies,
  powDependencies,
  sinDependencies,
  sqrtDependencies,
  subtractDependencies,
  tanDependencies,
  unaryMinusDependencies,
  unaryPlusDependencies,
  unitDependencies,
  type MathNode,
} from 'mathjs';
import { Refusal, refuse } from '../outcome.ts';
import { typedText } from './parse.ts';

const math = create({
  parseDependencies,
  unitDependencies,
  complexDependencies,
  unaryMinusDependencies,
  unaryPlusDependencies,
  addDependencies,
  subtractDependencies,
  multiplyDependencies,
  divideDependencies,
  powDependencies,
  sqrtDependencies,
  absDependencies,
  conjDependencies,
  expDependencies,
  logDependencies,
  log10Dependencies,
  sinDependencies,
  cosDependencies,
  tanDependencies,
  atanDependencies,
});

const FUNCTIONS = ['sqrt', 'abs', 'conj', 'exp', 'log', 'log10', 'sin', 'cos', 'tan', 'atan'];
const OPERATORS = ['+', '-', '*', '/', '^'];

/** As mathjs spells them. Typed text is matched to these in any letter case. */
const UNITS = 'Hz kHz MHz GHz m cm mm um nm mil ohm kohm uF nF pF fF uH nH pH deg rad'.split(' ');

/** A result is given in the first of these that it can be. None of them reads as a unit of another kind. */
const RESULT_UNITS = ['Hz', 'mm', 'ohm', 'pF', 'nH', 'deg'];

const SCOPE = new Map<string, unknown>([
  ...UNITS.map((name): [string, unknown] => [name.toLowerCase(), math.unit(1, name)]),
  ['inch', math.unit(1, 'inch')],
  ['j', math.complex(0, 1)],
  ['i', math.complex(0, 1)],
  ['pi', Math.PI],
]);

const LONGEST = 200;

/** mathjs's language has matrices, assignments and more; a field needs none of that. */
function checkNodes(tree: MathNode): void {
  tree.traverse((node, path) => {
    if (math.isSymbolNode(node)) {
      const isKnown = path === 'fn' ? FUNCTIONS.includes(node.name) : SCOPE.has(node.name);
      if (!isKnown)
        refuse(`"${node.name}" is not a known ${path === 'fn' ? `function: use ${FUNCTIONS.join(', ')}` : 'unit'}`);
    } else if (math.isOperatorNode(node) ? !OPERATORS.includes(node.op) : !isPlainNode(node)) {
      refuse(`only numbers, units, brackets, functions and ${OPERATORS.join(' ')} may be used`);
    }
  });
}

const isPlainNode = (node: MathNode): boolean =>
  math.isParenthesisNode(node) ||
  math.isFunctionNode(node) ||
  (math.isConstantNode(node) && typeof node.value === 'number');

function numberText(value: unknown): string {
  const { re, im } = math.isComplex(value) ? value : { re: Number(value), im: 0 };
  if (!Number.isFinite(re + im)) refuse('it does not come to a finite number');
  // Fifteen digits undo the rounding of the arithmetic.
  const [real, imaginary] = [re, im].map((part) => Number(part.toPrecision(15)));
  return imaginary === 0 ? String(real) : `${real}${imaginary < 0 ? '-' : '+'}${Math.abs(imaginary)}j`;
}

function resultText(value: unknown): string {
  if (!math.isUnit(value)) return numberText(value);
  const unit = RESULT_UNITS.find((name) => value.equalBase(math.unit(1, name)));
  return unit
    ? `${numberText(value.toNumeric(unit))} ${unit}`
    : refuse(`it comes to ${value.formatUnits()}, which no field takes`);
}

/** An expression such as `sqrt(50*18)` or `3.1mm + 4mil` as the plain value that it comes to: "30", "3.2016 mm". */
export function evaluateExpression(text: string): string {
  if (text.length > LONGEST || text.includes('%')) refuse(`"${text}" is not a number or an expression`);
  const source = typedText(text)
    .replaceAll('°', ' deg')
    .replace(/[×·]/g, '*')
    .replace(/(?<![\w.])j(\d[\d.]*(?:e[+-]?\d+)?)/g, '($1 j)');
  try {
    const tree = math.parse(source);
    checkNodes(tree);
    return resultText(tree.compile().evaluate(SCOPE));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (error instanceof SyntaxError) refuse(`"${text}" is not a number or a whole expression`);
    refuse(`the units in "${text}" do not agree: give every term of a sum a unit of the same kind, or none`);
  }
}
