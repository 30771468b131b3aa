#pragma once

#include <camber/geometry/image.hpp>

#include "io/meshes/mesh_source.hpp"

namespace camber::io {

void write_obj(OutputFile& file, const MeshSource& mesh);
void write_ply(OutputFile& file, const MeshSource& mesh);
void write_stl(OutputFile& file, const MeshSource& mesh);
void write_glb(OutputFile& file, const MeshSource& mesh);
void write_bpt(OutputFile& file, const Scene& scene);
void write_bv(OutputFile& file, const Scene& scene);
void write_free_form_obj(OutputFile& file, const Scene& scene);
void write_iges(OutputFile& file, const Scene& scene);
void write_mgbs(OutputFile& file, const Scene& scene);
void write_png(OutputFile& file, const Image& image);

}  // namespace camber::io
