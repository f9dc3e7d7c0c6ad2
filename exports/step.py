"""STEP files, in mm: one for each part, and the whole machine with each part stored once."""

from __future__ import annotations

from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from formwright.assemblies.tree import Assembly
from formwright.parts.part import Part
from formwright.parts.solids import location, solid


def write_step(item: Part | Assembly, path: Path) -> None:
    """Products are named by their ids, and instances by their names in the tree."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    labels: dict[str, TDF_Label] = {}

    def add(thing: Part | Assembly) -> TDF_Label:
        if thing.id not in labels:
            label = labels[thing.id] = shapes.NewShape()
            if isinstance(thing, Part):
                # A copy, since parts that differ only in name or marking share one solid.
                shapes.SetShape(label, solid(thing.form).copy().wrapped)
                colour = Quantity_Color(*thing.colour.value, Quantity_TypeOfColor.Quantity_TOC_sRGB)
                colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
            else:
                for child in thing.children:
                    place = location(child.frame.matrix).wrapped
                    _name(shapes.AddComponent(label, add(child.item), place), child.name)
            _name(label, thing.id)
        return labels[thing.id]

    add(item)
    shapes.UpdateAssemblies()
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)  # its statistics would go to stdout
    writer = STEPCAFControl_Writer()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s(
        "write.surfacecurve.mode", 0
    )  # halves the file; readers rebuild them
    if (
        not writer.Transfer(document)
        or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone
    ):
        raise OSError(f"{path.name} could not be written")


def _name(label: TDF_Label, name: str) -> None:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))


def to_cadquery(assembly: Assembly) -> cq.Assembly:
    def fill(node: cq.Assembly, source: Assembly) -> cq.Assembly:
        for child in source.children:
            place = location(child.frame.matrix)
            if isinstance(child.item, Part):
                colour = cq.Color(*child.item.colour.value)
                node.add(solid(child.item.form), name=child.name, loc=place, color=colour)
            else:
                node.add(fill(cq.Assembly(name=child.name), child.item), loc=place)
        return node

    return fill(cq.Assembly(name=assembly.id), assembly)
