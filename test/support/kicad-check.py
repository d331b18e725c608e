"""Runs KiCad's own checks on exported boards, and prints what it found as JSON.

Arguments: a scratch folder, then each export's folder.
"""
import json
import re
import shutil
import sys
from pathlib import Path

import pcbnew

scratch = Path(sys.argv[1])


def load(folder, *extensions):
    """From a copy in a new folder, since KiCad keeps a project by its path."""
    copy = scratch / str(len(list(scratch.iterdir())))
    copy.mkdir()
    for extension in extensions:
        shutil.copy(Path(folder) / f"board.{extension}", copy)
    return pcbnew.LoadBoard(str(copy / "board.kicad_pcb"))


def faults(board):
    report = Path(board.GetFileName()).with_suffix(".rpt")
    assert pcbnew.WriteDRCReport(board, str(report), pcbnew.EDA_UNITS_MILLIMETRES, True)
    return re.findall(r"^\[.*(?:\n    .*)*", report.read_text(), re.M)


def refilled(board):
    pcbnew.ZONE_FILLER(board).Fill(board.Zones())
    board.BuildConnectivity()
    return board


def describe(board):
    origin = board.GetDesignSettings().GetAuxOrigin()

    def place(x, y):
        return [(x - origin.x) / 1e6, (origin.y - y) / 1e6]

    def pad_of(pad):
        box = pad.GetBoundingBox()
        corners = place(box.GetLeft(), box.GetBottom()) + place(box.GetRight(), box.GetTop())
        return {"name": pad.GetNumber(), "net": pad.GetNetname(), "box": corners}

    footprints = list(board.GetFootprints())
    return {
        "title": board.GetTitleBlock().GetTitle(),
        "holeClearance": board.GetDesignSettings().m_HoleClearance / 1e6,
        "vias": len(board.GetTracks()),
        "holes": sum(pad.GetAttribute() == pcbnew.PAD_ATTRIB_NPTH for each in footprints for pad in each.Pads()),
        "footprints": {
            each.GetReference(): {
                "value": each.GetValue(),
                "at": place(each.GetPosition().x, each.GetPosition().y),
                "degrees": each.GetOrientationDegrees() % 360,
                "pads": [pad_of(pad) for pad in each.Pads() if pad.GetNumber()],
            }
            for each in footprints
        },
    }


def ground_area(board):
    return board.Zones()[0].CalculateFilledArea() / 1e12


def check(folder):
    board = load(folder, "kicad_pcb", "kicad_pro")
    found = describe(board)
    found["areas"] = [ground_area(board)]
    found["faults"] = {"with its project": faults(board), "refilled": faults(refilled(board))}
    found["areas"].append(ground_area(board))
    chips = [each for each in board.GetFootprints() if re.fullmatch(r"[RLC]\d+", each.GetReference())]
    if chips:
        first, second = next(pads for pads in (list(each.Pads()) for each in chips) if pads[0].GetNetname() != pads[1].GetNetname())
        first.SetPosition(second.GetPosition())
        board.BuildConnectivity()
        found["withPadMoved"] = faults(board)
    alone = load(folder, "kicad_pcb")
    found["faults"].update({"alone": faults(alone), "alone, refilled": faults(refilled(alone))})
    return found


print(json.dumps([check(folder) for folder in sys.argv[2:]]))
