#include "io/foreign_formats.hpp"

#include <array>
#include <cstring>

#include "base/failure.hpp"

namespace camber::io {
namespace {

constexpr std::string_view export_splines = "export it as untrimmed NURBS surfaces in IGES or OBJ";
constexpr std::string_view export_mesh = "export its control mesh as OBJ, glTF, PLY or OFF";
constexpr std::string_view unpack = "unpack it first";
constexpr std::string_view no_model = "it holds no model";

struct ForeignFormat {
    std::string_view start;
    std::string_view name;
    std::string_view advice;
};

constexpr auto foreign_formats = std::to_array<ForeignFormat>({
    {"ISO-10303-21", "a STEP or IFC file", export_splines},
    {"3D Geometry File Format", "a Rhino 3dm file", export_splines},
    {"**ABCDEFGHIJKLMNOPQRSTUVWXYZ", "a Parasolid file", export_splines},
    {"ACIS BinaryFile", "an ACIS file", export_splines},
    {"DBRep_DrawableShape", "an OpenCASCADE BREP file", export_splines},
    {"CASCADE Topology", "an OpenCASCADE BREP file", export_splines},
    {"AC10", "an AutoCAD DWG file", export_splines},
    {"0\nSECTION", "an AutoCAD DXF file", export_splines},
    {"0\r\nSECTION", "an AutoCAD DXF file", export_splines},
    {"V5_CFV2", "a CATIA file", export_splines},
    {"solid", "an STL file", export_mesh},
    {"Kaydara FBX", "an FBX file", export_mesh},
    {"; FBX", "an FBX file", export_mesh},
    {"BLENDER", "a Blender file", export_mesh},
    {"//Maya ASCII", "a Maya file", export_mesh},
    {"#usda", "a USD file", export_mesh},
    {"PXR-USDC", "a USD file", export_mesh},
    {"Ogawa", "an Alembic file", export_mesh},
    {"#VRML", "a VRML file", export_mesh},
    {"#Inventor", "an Open Inventor file", export_mesh},
    {"# vtk DataFile", "a VTK file", export_mesh},
    {"$MeshFormat", "a Gmsh file", export_mesh},
    {"PK\x03\x04", "a ZIP archive, as 3MF and USDZ are", "unpack it, or export OBJ, glTF or IGES"},
    {"\x1F\x8B", "a gzip archive", unpack},
    {"version https://git-lfs", "a Git LFS pointer", "fetch the file itself"},
    {"\x89PNG", "a PNG picture", no_model},
    {"\xFF\xD8\xFF", "a JPEG picture", no_model},
    {"%PDF", "a PDF document", no_model},
});

/// It has no mark but its length.
bool is_binary_stl(std::string_view bytes) {
    std::uint32_t count = 0;
    if (bytes.size() >= 84) {
        std::memcpy(&count, &bytes[80], sizeof(count));
    }
    return count > 0 && bytes.size() == 84 + 50 * std::size_t{count};
}

/// A line of numbers, and then one that names its maker.
bool is_acis_text(std::string_view bytes) {
    const std::string_view rest = bytes.substr(std::min(bytes.find_first_not_of("0123456789 \r\n"), bytes.size()), 200);
    return rest.starts_with('@') && rest.find("ACIS") != std::string_view::npos;
}

}  // namespace

void refuse_foreign_format(std::string_view bytes) {
    std::string_view start = bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()));
    if (is_binary_stl(bytes)) {
        start = "solid";
    } else if (is_acis_text(bytes)) {
        start = "ACIS BinaryFile";
    }
    for (const auto& [mark, name, advice] : foreign_formats) {
        if (start.starts_with(mark)) {
            fail("this is {}, which Camber does not read; {}", name, advice);
        }
    }
}

}  // namespace camber::io
