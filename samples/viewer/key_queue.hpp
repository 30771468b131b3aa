#pragma once

struct GLFWwindow;

namespace camber::viewer {

/// Dear ImGui 1.86 samples the keyboard once a frame, and so misses a key that goes down and up within a slow one.
/// This takes over the window's key and character events, and hands them on in order, a key change for each frame.
void queue_keys(GLFWwindow* window);
void release_queued_keys();
[[nodiscard]] bool has_queued_keys();

}  // namespace camber::viewer
