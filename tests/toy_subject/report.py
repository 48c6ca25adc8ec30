from loadcalc.report.blocks import Paragraph, Section

from .subject import BerthResult


def berth_section(ship, condition, result):
    if not (figures := result.figures_of("toy", BerthResult)):
        return None
    return Section("Berth", (Paragraph(f"The berth has {figures.spare_t:.0f} t to spare."),))
