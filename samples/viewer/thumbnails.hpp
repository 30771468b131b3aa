// The gallery's pictures. They live in the font atlas, since Dear ImGui 1.86 can draw no other texture with Vulkan.
#pragma once

#include <imgui.h>

#include "gallery/gallery.hpp"

namespace camber::viewer {

/// After the fonts are added, and before the atlas goes to the device.
void load_thumbnails();
/// Into the current window. It adds no item.
void draw_thumbnail(const samples::Exhibit& exhibit, ImVec2 corner, ImVec2 size);

}  // namespace camber::viewer
