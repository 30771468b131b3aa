#pragma once

#include <camber/io/read.hpp>
#include <camber/vulkan/renderer.hpp>

#include "host.hpp"

/// The first lines of draw.cpp, for the other samples.
struct OpenModel {
    OpenModel(Host& host, const char* file)
        : set(must(camber::PatchSet::build(must(camber::io::read_scene(file)).scene))),
          renderer(must(camber::vulkan::Renderer::create(
              {vkGetInstanceProcAddr, host.instance, host.physical_device, host.device, host.features}))),
          model(must(renderer.add_model(set))) {
        host.look_at(set.bounds());
        renderer.begin_frame({});
    }

    camber::PatchSet set;
    camber::vulkan::Renderer renderer;
    camber::vulkan::ModelId model;
};
