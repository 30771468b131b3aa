#include "viewer/gui.hpp"

#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_vulkan.h>

#include <array>
#include <cmath>
#include <filesystem>

#include "rendering/fonts.hpp"
#include "viewer/input_queue.hpp"
#include "viewer/thumbnails.hpp"

namespace camber::viewer {
namespace {

void load_font(float scale) {
    // Latin, Greek and Cyrillic, for the names of files and objects.
    static constexpr std::array<ImWchar, 5> letters{0x20, 0x24F, 0x370, 0x4FF, 0};
    ImFontConfig config;
    config.GlyphRanges = letters.data();
    config.SizePixels = std::round(15 * scale);
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    const std::filesystem::path text = samples::text_font();
    text.empty() ? atlas.AddFontDefault(&config) : atlas.AddFontFromFileTTF(text.c_str(), config.SizePixels, &config);
    if (const std::filesystem::path icons = samples::icon_font(); !icons.empty()) {
        static constexpr std::array<ImWchar, 3> symbols{0xF000, 0xF1B2, 0};
        config.GlyphRanges = symbols.data();
        config.MergeMode = true;
        config.OversampleH = 1;
        atlas.AddFontFromFileTTF(icons.c_str(), config.SizePixels, &config);
    }
}

void apply_theme(float scale) {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {12, 10};
    style.FramePadding = {7, 3};
    style.ItemSpacing = {8, 5};
    style.WindowMinSize = {1, 1};
    style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 10;
    style.ScaleAllSizes(scale);

    const auto paint = [&](ImVec4 color, std::initializer_list<ImGuiCol_> parts) {
        for (const ImGuiCol_ part : parts) {
            style.Colors[part] = color;
        }
    };
    paint({0.09F, 0.095F, 0.11F, 1}, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    paint({0.14F, 0.15F, 0.175F, 1},
          {ImGuiCol_Header, ImGuiCol_MenuBarBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TitleBgCollapsed});
    paint({0.19F, 0.21F, 0.245F, 1}, {ImGuiCol_FrameBg, ImGuiCol_Button});
    paint({0.25F, 0.29F, 0.35F, 1}, {ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered});
    paint({0.27F, 0.36F, 0.46F, 1}, {ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive});
    paint({0.24F, 0.46F, 0.62F, 1},
          {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});  // dark enough to read a value on
    paint({0.33F, 0.62F, 0.80F, 1}, {ImGuiCol_CheckMark, ImGuiCol_PlotLines, ImGuiCol_PlotHistogram});
    paint({0, 0, 0, 0.45F}, {ImGuiCol_ModalWindowDimBg});
    paint({0.62F, 0.65F, 0.70F, 1}, {ImGuiCol_TextDisabled});
}

}  // namespace

Gui::Gui(headless::Gpu& gpu, const Window& window, VkRenderPass render_pass) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigInputTextCursorBlink = false;  // frames stop when nothing happens
    load_font(window.interface_scale());
    load_thumbnails();
    apply_theme(window.interface_scale());

    ImGui_ImplGlfw_InitForVulkan(window.handle(), true);
    queue_input(window.handle());
    renderer_.emplace(gpu, render_pass);
}

Gui::~Gui() {
    renderer_.reset();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Gui::begin_frame() {
    ImGui_ImplVulkan_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    release_queued_input();
    ImGui::NewFrame();
}

void Gui::end_frame() {
    ImGui::Render();
}

std::size_t Gui::fingerprint() {
    const ImDrawData& data = *ImGui::GetDrawData();
    std::size_t hash = 0;
    const auto add = [&](const auto& array) {
        hash = 31 * hash + std::hash<std::string_view>()({reinterpret_cast<const char*>(array.Data),
                                                          static_cast<std::size_t>(array.size_in_bytes())});
    };
    for (int k = 0; k < data.CmdListsCount; ++k) {
        add(data.CmdLists[k]->VtxBuffer);
        add(data.CmdLists[k]->CmdBuffer);
    }
    return hash;
}

void Gui::draw(VkCommandBuffer commands) {
    ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), commands);
}

}  // namespace camber::viewer
