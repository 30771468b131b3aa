#include <camber/io/write.hpp>

#include "cli/commands.hpp"
#include "cli/model.hpp"
#include "cli/progress.hpp"
#include "support/require.hpp"

namespace camber::cli {

void convert(const Options& options) {
    const Scene scene = load_scene(options);
    const Progress progress("writing");
    samples::require(io::write_scene(options.output, scene));
}

}  // namespace camber::cli
