// The worker takes longest to be ready, so it is started first; the page and Plotly then load side by side.
import './engine/views.ts';
import './style.css';

void import('./main.ts');
void import('./plots/plotly.ts');
