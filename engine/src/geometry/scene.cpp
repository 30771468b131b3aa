#include <camber/geometry/scene.hpp>
#include <utility>

namespace camber {

void merge(Scene& scene, Scene other) {
    for (Object& object : other.objects) {
        if (!object.beta && other.beta != scene.beta && other.beta != Beta{}) {
            object.beta = other.beta;
        }
        scene.objects.push_back(std::move(object));
    }
}

}  // namespace camber
