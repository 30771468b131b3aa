#include "io/writers.hpp"

namespace camber::io {

void write_obj(OutputFile& file, const Mesh& mesh) {
    file.print("# Camber: {} vertices, {} triangles\n", mesh.positions.size(), mesh.triangles.size());
    const bool float_is_enough = mesh.placement == Placement{};
    for (const Float3& local : mesh.positions) {
        if (float_is_enough) {
            file.print("v {} {} {}\n", local.x, local.y, local.z);
        } else {
            const Vec3 position = mesh.placement.to_model(local);
            file.print("v {} {} {}\n", position.x, position.y, position.z);
        }
    }
    for (const Float3& normal : mesh.normals) {
        file.print("vn {} {} {}\n", normal.x, normal.y, normal.z);
    }
    for (const auto& [a, b, c] : mesh.triangles) {
        file.print("f {0}//{0} {1}//{1} {2}//{2}\n", a + 1, b + 1, c + 1);
    }
}

}  // namespace camber::io
