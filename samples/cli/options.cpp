#include "cli/options.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include <algorithm>
#include "cli/commands.hpp"
#include "cli/values.hpp"
#include "rendering/names.hpp"

namespace camber::cli {
namespace {

/// Declares the options of one command, a group at a time.
class CommandBuilder {
public:
    CommandBuilder(CLI::App& program, Options& options, const char* name, const char* summary, Command command)
        : app_(program.add_subcommand(name, summary)), options_(&options) {
        app_->callback([&options, command] { options.command = command; });
    }

    CommandBuilder& model(bool required = true) {
        app_->add_option("FILE", options_->files,
                         "Scene, patch or mesh files, folders, or gallery:NAME; several form one model")
            ->required(required)
            ->type_name("");
        value("--beta", "B|BU,BV", "Tension, from 0 to inf", options_->beta, parse_beta);
        choice<Tension>("--tension", "How an interpolated mesh or curve answers to beta", options_->tension,
                        samples::tension_names);
        choice<Blending>("--blending", "The weights of multi-sided patches", options_->blending,
                         samples::blending_names);
        choice<CageSurface>("--surface", "What a mesh becomes (limit; regular grids interpolate)", options_->surface,
                            samples::surface_names);
        count("--cage-limit", "N", "The most irregular corners that a cage may have (300000)", options_->cage_limit, 0,
              1'000'000'000);
        value("--seam-tolerance", "DISTANCE", "The widest gap to close; 0 for none", options_->seam_tolerance,
              [](std::string_view text) { return parse_number(text) == 0 ? 0 : parse_positive(text); });
        app_->add_flag("--ignore-trims", options_->ignore_trims, "Read trimmed surfaces whole");
        CLI::Option* bs = app_->add_flag("--bs", options_->bs, "Convert to BS-patches");
        count("--subdivide", "K", "Split in four K times first", options_->subdivide, 0, 8)->needs(bs);
        return *this;
    }

    CommandBuilder& refinement() {
        count("--elevate", "N", "Raise every degree by N", options_->elevate, 0, max_degree);
        value("--insert-knot", "T", "Insert a knot in every ribbon, and split every patch there", options_->knot,
              [](std::string_view text) {
                  if (parse_positive(text) >= 1) {
                      throw std::invalid_argument("a number between 0 and 1");
                  }
                  return parse_number(text);
              });
        return *this;
    }

    CommandBuilder& welding() {
        value("--crease-angle", "DEGREES", "Sharper creases get a normal for each side (30; 180 for none)",
              options_->mesh.crease_angle, [](std::string_view text) {
                  if (const bool fits = parse_number(text) >= 0 && parse_number(text) <= 180; !fits) {
                      throw std::invalid_argument("a number from 0 to 180");
                  }
                  return parse_number(text);
              });
        app_->add_flag("--flip", options_->mesh.flip, "Make the mesh face the other way");
        app_->add_flag("--uv", options_->mesh.always_textured,
                       "Give a model without texture coordinates each patch's (u, v)");
        return *this;
    }

    CommandBuilder& sweep() {
        count("--frames", "N", "Write OUT-0000.png and so on, with beta from 0 to --beta or inf", options_->frames, 1,
              9999);
        app_->add_flag("--legend", options_->legend, "Draw the colour scale");
        return *this;
    }

    CommandBuilder& shaders() {
        app_->add_option("--shaders", options_->shaders, "Compile this copy of shaders/, again whenever it changes")
            ->check(CLI::ExistingDirectory.description(""))
            ->type_name("DIR");
        return *this;
    }

    CommandBuilder& output(const char* form) {
        app_->add_option("-o,--output", options_->output, "The file to write")->required()->type_name(form);
        return *this;
    }

    CommandBuilder& samples() {
        app_->add_option("--at", options_->samples, "A file of lines \"patch u v\", or - for standard input")
            ->required()
            ->type_name("SAMPLES");
        return *this;
    }

    CommandBuilder& json(const char* help) {
        app_->add_flag("--json", options_->json, help);
        return *this;
    }

    CommandBuilder& backend(std::span<const samples::Named<vulkan::Backend>> names) {
        choice("--backend", "What evaluates the patches", options_->backend, names);
        value("--device", "N", "A number from \"camber devices\"", options_->device,
              [](std::string_view text) { return headless::DeviceNumber{parse_count(text, 0, 255)}; });
        app_->add_flag("--validate", options_->validate, "Run Vulkan's validation; any message fails the command");
        return *this;
    }

    template <class Error>
    CommandBuilder& sampling(const char* name, const char* form, const char* help) {
        CLI::Option* level =
            value("--level", "N", "Segments along every side of a patch", options_->density,
                  [](std::string_view text) { return Level{parse_count(text, 1, segments(max_level))}; });
        value(name, form, help, options_->density, [](std::string_view text) {
            return Error{parse_positive(text)};
        })->excludes(level);
        choice<ErrorMeasure>("--error", "What is limited (shape; parametric for analysis)", options_->look.measure,
                             samples::measure_names)
            ->excludes(level);
        choice<Diagonal>("--diagonal", "How grid cells become triangles (cpu, compute)", options_->diagonal,
                         samples::diagonal_names);
        return backend(samples::backend_names);
    }

    CommandBuilder& picture() {
        sampling<PixelError>("--pixel-error", "PX", "The largest error on screen (0.5)");
        choice<Spacing>("--spacing", "Whether levels change in steps or smoothly (whole)", options_->spacing,
                        samples::spacing_names)
            ->excludes("--level");
        value("--size", "WxH", "In pixels (1280x720)", options_->canvas.extent,
              [options = options_](std::string_view text) {
                  options->has_size = true;
                  return parse_size(text);
              });
        value("--msaa", "N", "Samples a pixel (4)", options_->canvas.samples, parse_sample_count);
        value("--background", "RRGGBB", "The colour behind the model", options_->look.background, parse_color);
        value("--eye", "X,Y,Z", "Where the camera is", options_->eye, parse_point);
        value("--target", "X,Y,Z", "What it looks at", options_->target, parse_point);
        value("--up", "X,Y,Z", "What is up in the picture", options_->up, parse_point);
        value("--fov", "DEG", "The vertical field of view (30)", options_->fov_degrees, parse_number);
        choice<samples::Shade>("--shading", "How the surface is coloured", options_->shade, samples::shade_names);
        value("--range", "LOW,HIGH", "The ends of the colour scale", options_->look.range, parse_range);
        choice<vulkan::Culling>("--culling", "Which patches to skip (frustum)", options_->look.culling,
                                samples::culling_names);
        app_->add_option("--texture", options_->texture, "A PNG or JPEG picture to draw on the surface")
            ->type_name("IMAGE");
        app_->add_flag("--diagonals", options_->look.diagonals, "Draw the diagonals of bicubic patches");
        app_->add_flag("--comb", options_->look.comb, "Draw a curvature comb on curves");
        app_->add_flag("--wireframe", options_->look.style.wireframe, "Draw the triangles' edges");
        app_->add_flag("--net", options_->look.style.control_net, "Draw the control net");
        app_->add_flag("--bezier-net", options_->look.style.bezier_net, "Draw the Bezier-equivalent net");
        app_->add_flag("--bspline-net", options_->look.bspline_net,
                       "Draw the uniform B-spline net of each patch and curve");
        app_->add_flag("--hermite", options_->look.hermite, "Draw the tangents and twists at the corners of bicubics");
        app_->add_flag("--bases", options_->look.bases, "Draw each ribbon as base curves plus displacements");
        app_->add_flag("--normals", options_->look.normals, "Draw normal vectors");
        app_->add_flag("--labels", options_->look.labels, "Write the names of the objects");
        app_->add_flag("--ground", options_->look.ground, "Draw a grid and a shadow under the model");
        app_->add_flag("--orthographic", options_->orthographic, "Look without perspective");
        app_->add_flag("--lit-scale", options_->look.style.lit_scale, "Light the colours of curvature");
        value("--section", "AXIS=PLACE", "Draw the cut of a plane, with its curvature comb", options_->look.section,
              parse_section);
        value("--stripe-angle", "DEG", "Turn zebra and isophotes", options_->look.style.stripe_angle,
              [](std::string_view text) { return static_cast<float>(std::fmod(parse_number(text), 360)); });
        value("--stripe-density", "FACTOR", "Multiply their number", options_->look.style.stripe_density,
              [](std::string_view text) { return static_cast<float>(std::min(parse_positive(text), 1e3)); });
        return *this;
    }

    CommandBuilder& displacement() {
        app_->add_option("--displace", options_->displace, "A PNG or JPEG picture of heights to move the surface by")
            ->type_name("IMAGE");
        value("--displace-scale", "DISTANCE", "How far white moves along the normal (a fiftieth of the model's size)",
              options_->displace_scale, parse_number)
            ->needs("--displace");
        return *this;
    }

private:
    using Store = std::function<void(const std::string&)>;

    CLI::Option* add(const char* name, const std::string& form, const char* help, const Store& store) {
        const auto checked = [name, store](const std::string& text) {
            try {
                store(text);
            } catch (const std::invalid_argument& expected) {
                throw CLI::ValidationError(name, fmt::format("expected {}, but got \"{}\"", expected.what(), text));
            }
        };
        return app_->add_option_function<std::string>(name, checked, help)->type_name(form);
    }

    template <class Field, class Parser>
    CLI::Option* value(const char* name, const char* form, const char* help, Field& field, Parser parse) {
        return add(name, form, help, [&field, parse](const std::string& text) { field = parse(text); });
    }

    template <class Field>
    CLI::Option* count(const char* name, const char* form, const char* help, Field& field, std::uint32_t low,
                       std::uint32_t high) {
        return value(name, form, help, field, [=](std::string_view text) { return parse_count(text, low, high); });
    }

    template <class Value, class Field>
    CLI::Option* choice(const char* name, const char* help, Field& field,
                        std::span<const samples::Named<Value>> names) {
        std::string form;
        for (const auto& named : names) {
            form += fmt::format("{}{}", form.empty() ? "" : "|", named.name);
        }
        return add(name, form, help, [&field, names, form](const std::string& text) {
            const auto found = std::ranges::find(names, text, &samples::Named<Value>::name);
            if (found == names.end()) {
                throw std::invalid_argument(form);
            }
            field = found->value;
        });
    }

    CLI::App* app_;
    Options* options_;
};

}  // namespace

std::variant<Options, ExitStatus> parse_command_line(std::span<const char* const> arguments) {
    Options options;
    CLI::App program("Views, draws and meshes curved patches.", "camber");
    program.set_version_flag("--version", "camber " CAMBER_VERSION);
    program.require_subcommand(0, 1);
    program.get_formatter()->column_width(36);

    const auto command = [&](const char* name, const char* summary, Command run) {
        return CommandBuilder(program, options, name, summary, run);
    };
    command("view", "Open a window; without a FILE, on the gallery", view)
        .model(false)
        .picture()
        .displacement()
        .shaders();
    command("render", "Draw a picture without a window; without a FILE, of the gallery", render)
        .model(false)
        .output("OUT.png")
        .picture()
        .displacement()
        .sweep()
        .json("Print figures about the frame");
    command("mesh", "Write a welded triangle mesh", mesh)
        .model()
        .output("OUT.obj|.ply|.stl|.glb")
        .welding()
        .displacement()
        .sampling<Tolerance>("--tolerance", "DISTANCE", "The largest error, in the model's units");
    command("eval", "Print points and normals", eval)
        .model()
        .samples()
        .backend(std::span(samples::backend_names).subspan(1));
    command("convert", "Write a scene or patch file", convert)
        .model()
        .output("OUT.json|.bpt|.bv|.obj|.igs|.mgbs")
        .refinement();
    command("info", "Describe a model", info).model().json("Print JSON");
    command("devices", "List the Vulkan devices", devices);

    try {
        program.parse(static_cast<int>(arguments.size()), arguments.data());
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0) {
            program.exit(error);
            return ExitStatus::done;
        }
        fmt::print(stderr, "camber: {} (see --help)\n", error.what());
        return ExitStatus::bad_usage;
    }
    if (!options.command) {
        fmt::print(stderr, "{}", program.help());
        return ExitStatus::bad_usage;
    }
    if (options.diagonal && options.backend == vulkan::Backend::tessellation) {
        fmt::print(
            stderr,
            "camber: warning: --diagonal changes nothing, because the device's tessellator chooses the diagonals\n");
    }
    if (options.diagonal && options.command != mesh) {
        options.backend = options.backend.value_or(vulkan::Backend::compute);
    }
    return options;
}

}  // namespace camber::cli
