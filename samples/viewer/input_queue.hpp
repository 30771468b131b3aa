#pragma once

struct GLFWwindow;

namespace camber::viewer {

/// Dear ImGui misses or misplaces what happens within a slow frame: 1.86 samples the keyboard and the mouse once, and
/// later releases drop the last move of a drag. This takes over the window's events, and hands them on in order, one
/// change for each frame.
void queue_input(GLFWwindow* window);
/// Call it between the new frame of the GLFW back end and that of Dear ImGui.
void release_queued_input();
[[nodiscard]] bool has_queued_input();

}  // namespace camber::viewer
