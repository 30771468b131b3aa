// Stage 2: what holds for a net whatever the view. See shaders/tiles/bounds.comp.
#pragma once

#include "vulkan/model/request_buffers.hpp"

namespace camber::vulkan {

/// What a request's levels need to know of each net. Only that is compiled and found.
struct WantedBounds {
    bool error_terms = false;
    bool shape = false;
    bool normal_ball = false;

    [[nodiscard]] std::uint32_t bits() const {
        return (error_terms ? shader::wants_error_terms : 0) | (shape ? shader::wants_shape : 0) |
               (normal_ball ? shader::wants_normal_ball : 0);
    }

    friend bool operator==(WantedBounds, WantedBounds) = default;
};

/// Records the search for those, and for the places where normals degenerate. `made_at` is as for derive_nets().
void find_bounds(Recorder& recorder, const RequestBuffers& buffers, WantedBounds wanted,
                 std::optional<Revision> made_at);

/// For a displacement, records the sums of the normals along the edges. They must have been cleared.
void sum_rims(Recorder& recorder, const RequestBuffers& buffers);

}  // namespace camber::vulkan
