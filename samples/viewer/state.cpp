#include "viewer/state.hpp"

#include <cmath>
#include <limits>

#include "support/stage.hpp"

namespace camber::viewer {

double beta_at(double position) {
    return position < 1 ? position / (1 - position) : std::numeric_limits<double>::infinity();
}

double position_of(double beta) {
    return 1 - 1 / (1 + beta);
}

void State::edit(const std::function<void(Scene&)>& change) {
    try {
        document.edit(change);
        message.clear();
    } catch (const std::runtime_error& error) {
        message = error.what();
    }
}

void State::reset_view() {
    selected_object = {};
    selected_piece = 0;
    look.camera = samples::starting_camera(document.scene(), document.set(), aspect);
    look.sampling.level = samples::default_level(document.set());
    betas_linked = document.scene().beta.u == document.scene().beta.v;
    playing = false;
}

void State::advance(headless::Seconds elapsed) {
    if (!playing) {
        return;
    }
    constexpr double radians_per_second = 1.2;
    animation_phase += radians_per_second * std::min(elapsed.count(), 0.25);
    const double beta = beta_at((1 - std::cos(animation_phase)) / 2);
    document.set_beta({beta, betas_linked ? beta : document.scene().beta.v});
}

}  // namespace camber::viewer
