#include <algorithm>
#include <camber/geometry/scene.hpp>
#include <utility>

#include "geometry/internal/families.hpp"
#include "geometry/scene/check_part.hpp"

namespace camber {

namespace {

/// The `tension` of a shape, as const as the shape.
template <class Pointer, class AnyShape>
Pointer find_tension(AnyShape& shape) {
    if (auto* grid = std::get_if<InterpolatedGrid>(&shape)) {
        return &grid->tension;
    }
    auto* curve = std::get_if<InterpolatedCurve>(&shape);
    return curve ? &curve->tension : nullptr;
}

}  // namespace

Result<void> check(const Object& object) {
    Result<void> outcome = guarded([&] {
        check_part({}, object.beta, [] { return "it"; });
        std::visit([](const auto& shape) { rules_of(shape).check(shape); }, object.shape);
    });
    if (!outcome) {
        outcome.error().message = fmt::format("in \"{}\", {}", object.name, outcome.error().message);
    }
    return outcome;
}

bool is_curve(const Object& object) {
    return std::holds_alternative<Curves>(object.shape) || std::holds_alternative<InterpolatedCurve>(object.shape);
}

const Net* net_of(const Object& object, std::size_t piece) {
    if (const auto* shape = std::get_if<BsPatches>(&object.shape)) {
        return &shape->patches[piece].net();
    }
    const auto* shape = std::get_if<Patches>(&object.shape);
    return shape && !shape->cage ? &shape->patches[piece].net : nullptr;
}

Beta beta_of(const Scene& scene, ObjectId object, std::size_t piece) {
    const Object& owner = scene.objects[index(object)];
    return piece_beta(owner, piece).value_or(owner.beta.value_or(scene.beta));
}

std::optional<Beta> piece_beta(const Object& object, std::size_t piece) {
    return std::visit([&](const auto& shape) { return rules_of(shape).own_beta(shape, piece); }, object.shape);
}

void set_piece_beta(Object& object, std::size_t piece, std::optional<Beta> beta) {
    std::visit([&](auto& shape) { rules_of(shape).set_own_beta(shape, piece, beta); }, object.shape);
}

const Tension* tension_of(const Object& object) {
    return find_tension<const Tension*>(object.shape);
}

std::size_t set_tension(Scene& scene, Tension tension) {
    std::size_t count = 0;
    for (Object& object : scene.objects) {
        if (auto* mode = find_tension<Tension*>(object.shape)) {
            *mode = tension;
            ++count;
        }
    }
    return count;
}

void merge(Scene& scene, Scene other) {
    for (Object& object : other.objects) {
        if (!object.beta && other.beta != scene.beta && other.beta != Beta{}) {
            object.beta = other.beta;
        }
        scene.objects.push_back(std::move(object));
    }
}

}  // namespace camber
