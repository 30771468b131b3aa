// Each command throws if it fails.
#pragma once

#include "cli/options.hpp"

namespace camber::cli {

void view(const Options& options);
void render(const Options& options);
void mesh(const Options& options);
void eval(const Options& options);
void convert(const Options& options);
void info(const Options& options);
void devices(const Options& options);

}  // namespace camber::cli
