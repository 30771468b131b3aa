#include <fmt/ranges.h>

#include "base/failure.hpp"
#include "io/writers.hpp"

namespace camber::io {

void write_mgbs(OutputFile& file, const Scene& scene) {
    if (scene.objects.size() != 1 || !std::holds_alternative<MultiSidedPatch>(scene.objects[0].shape)) {
        fail(".mgbs holds exactly one multi-sided patch, and the scene has {}; .json can hold it",
             scene.objects.size() == 1 ? fmt::format("\"{}\", which is none", scene.objects[0].name)
                                       : fmt::format("{} objects", scene.objects.size()));
    }
    const Object& object = scene.objects[0];
    value_or_fail(check(object));
    const auto& patch = std::get<MultiSidedPatch>(object.shape);
    const auto refuse_if = [&](bool holds, const char* what) {
        if (holds) {
            fail(".mgbs cannot hold {} of \"{}\"; .json can", what, object.name);
        }
    };
    refuse_if(patch.blending != Blending::displacement, "the blending");
    refuse_if(!std::holds_alternative<std::monostate>(patch.center), "the centre");
    file.print("{}\n", patch.loops.size());
    for (const std::vector<Ribbon>& loop : patch.loops) {
        file.print("{}\n", loop.size());
        for (const Ribbon& ribbon : loop) {
            refuse_if(ribbon.periodic, "the periodic hole");
            refuse_if(ribbon.rows > 2 && ribbon.base != natural_base(ribbon), "the base curves");
            file.print("3 {} {} 0\n{}\n", ribbon.degree, ribbon.rows, fmt::join(ribbon.knots, " "));
            for (const Vec3& point : ribbon.points) {
                file.print("{} {} {}\n", point.x, point.y, point.z);
            }
        }
    }
    file.write("400 200\n");  // other tools expect two numbers here
}

}  // namespace camber::io
