"""Has VTK write one 50 × 40 grid into a folder, in every encoding that it has."""

import itertools
import os
import sys

from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet, vtkRectilinearGrid, vtkStructuredGrid
from vtkmodules.vtkIOLegacy import vtkDataSetWriter
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter, vtkXMLMultiBlockDataWriter

NI, NJ = 50, 40


def doubles(name, values):
    array = vtkDoubleArray()
    array.SetName(name)
    for value in values:
        array.InsertNextValue(value)
    return array


def curved(double):
    points = vtkPoints()
    (points.SetDataTypeToDouble if double else points.SetDataTypeToFloat)()
    for j, i in itertools.product(range(NJ), range(NI)):
        points.InsertNextPoint(i + j / 4, j + (i % 2) / 4, 0)
    grid = vtkStructuredGrid()
    grid.SetDimensions(NI, NJ, 1)
    grid.SetPoints(points)
    grid.GetPointData().AddArray(doubles("p", range(NI * NJ)))
    notes = vtkStringArray()
    notes.SetName("notes")
    notes.InsertNextValue("POINTS " * 20)
    grid.GetFieldData().AddArray(notes)
    grid.GetFieldData().AddArray(doubles("TimeValue", [0.5]))
    points.GetData().GetRange(-1)  # Cached, and so written as metadata.
    return grid


def write(writer, data, name, *settings):
    for setting in settings:
        getattr(writer, "Set" + setting)()
    writer.SetInputData(data)
    writer.SetFileName(os.path.join(sys.argv[1], name))
    writer.Write()


for mode, compressor, header, order in itertools.product(
    ("Ascii", "Binary", "Appended", "Raw"), ("None", "ZLib", "LZ4"), ("UInt32", "UInt64"), ("BigEndian", "LittleEndian")
):
    xml = vtkXMLDataSetWriter()
    xml.SetEncodeAppendedData(mode != "Raw")
    write(
        xml,
        curved(header == "UInt64"),
        f"curved-{mode}-{compressor}-{header}-{order}.vts",
        "DataModeTo" + mode.replace("Raw", "Appended"),
        "CompressorTypeTo" + compressor,
        "HeaderTypeTo" + header,
        "ByteOrderTo" + order,
    )

inner, outer = vtkMultiBlockDataSet(), vtkMultiBlockDataSet()
inner.SetBlock(1, curved(True))
inner.GetMetaData(1).Set(inner.NAME(), "wing & flap")
outer.SetBlock(0, inner)
write(vtkXMLMultiBlockDataWriter(), outer, "curved-nested.vtm")

image = vtkImageData()
image.SetExtent(2, 4, 0, 1, 0, 0)
image.SetOrigin(-1, 3, 0)
image.SetSpacing(0.5, 2, 1)
rectilinear = vtkRectilinearGrid()
rectilinear.SetDimensions(3, 2, 1)
rectilinear.SetXCoordinates(doubles("x", [0, 0.5, 1]))
rectilinear.SetYCoordinates(doubles("y", [3, 5]))
rectilinear.SetZCoordinates(doubles("z", [0]))
write(vtkXMLDataSetWriter(), image, "even.vti")
write(vtkXMLDataSetWriter(), rectilinear, "even.vtr")
for kind in ("ASCII", "Binary"):
    for name, data in (("curved", curved(True)), ("even-image", image), ("even-rectilinear", rectilinear)):
        write(vtkDataSetWriter(), data, f"{name}-{kind}.vtk", "FileTypeTo" + kind)
