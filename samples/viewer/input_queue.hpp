#pragma once

struct GLFWwindow;

namespace camber::viewer {

/// Dear ImGui 1.86 samples the keyboard and the mouse once a frame, and so misses or misplaces what happens within a
/// slow one. This takes over the window's events, and hands them on in order, one change for each frame.
/// Later releases have such a queue of their own.
void queue_input(GLFWwindow* window);
/// Call it between the new frame of the GLFW back end and that of Dear ImGui.
void release_queued_input();
[[nodiscard]] bool has_queued_input();

}  // namespace camber::viewer
