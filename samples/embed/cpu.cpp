// No GPU: patches to a mesh on the host's own threads.
#include <camber/cpu/tessellate.hpp>
#include <camber/io/read.hpp>
#include <camber/io/write.hpp>
#include <thread>

#include "must.hpp"

int main(int argc, char** argv) {
    const Files files = files_of(argc, argv);
    const auto set = must(camber::PatchSet::build(must(camber::io::read_scene(files.model)).scene));

    const camber::Surface surface(set, {0.1, 0.1});
    const auto layout = must(camber::Layout::create(surface, {camber::Tolerance{1e-3 * set.bounds().diagonal()}}));
    camber::PatchMesh mesh;
    camber::cpu::resize(mesh, layout);
    const auto job = [&](camber::PatchRange range) {
        camber::cpu::evaluate(surface, layout, range, mesh.positions, mesh.normals);
        camber::cpu::triangulate(layout, range, mesh.coordinates, mesh.triangles);
    };
    const std::size_t half = set.all().count / 2;
    std::thread other(job, camber::PatchRange{0, half});
    job({half, set.all().count - half});
    other.join();
    must(camber::io::write_mesh(files.output, weld(set, std::move(mesh))));
}
