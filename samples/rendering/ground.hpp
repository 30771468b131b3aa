#pragma once

#include <camber/headless/studio.hpp>

#include "rendering/look.hpp"
#include "rendering/model.hpp"

namespace camber::samples {

/// The side of a cell of the grid: 1, 2 or 5 times a power of ten.
[[nodiscard]] double grid_step(const Box& bounds);

/// A grid under the model, with its soft shadow. In a view straight along an axis it stands behind the model instead.
class Ground {
public:
    /// Sets the backdrop of the studio's next picture. This must outlive that.
    void lay(headless::Studio& studio, const Model& model, const Look& look, const headless::Canvas& canvas);

private:
    using Inputs = std::tuple<PatchSet, Beta, Axis, bool, Color>;

    void build(const Model& model, Axis axis, bool has_shadow, Color background);

    std::optional<Inputs> made_from_;
    std::optional<vulkan::ModelId> id_;
    vulkan::MaterialId material_{};
    std::optional<PatchSet> set_;
    PatchMesh mesh_;
};

}  // namespace camber::samples
