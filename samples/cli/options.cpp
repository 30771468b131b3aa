#include "cli/options.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"
#include "cli/values.hpp"
#include "support/names.hpp"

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
                         "Scene, patch or quad-mesh files, or gallery:NAME; several form one model")
            ->required(required)
            ->type_name("");
        value("--beta", "B|BU,BV", "Tension, from 0 to inf", options_->beta, parse_beta);
        choice<Tension>("--tension", "How an interpolated mesh or curve answers to beta", options_->tension,
                        samples::tension_names);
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

    CommandBuilder& sampling() {
        value("--level", "N", "Segments along every side of a patch", options_->level,
              [](std::string_view text) { return Level{parse_count(text, 1, segments(max_level))}; });
        return backend(samples::backend_names);
    }

    CommandBuilder& picture() {
        value("--size", "WxH", "In pixels (1280x720)", options_->canvas.extent, parse_size);
        value("--msaa", "N", "Samples a pixel (4)", options_->canvas.samples, parse_sample_count);
        value("--background", "RRGGBB", "The colour behind the model", options_->background, parse_color);
        value("--eye", "X,Y,Z", "Where the camera is", options_->eye, parse_point);
        value("--target", "X,Y,Z", "What it looks at", options_->target, parse_point);
        value("--up", "X,Y,Z", "What is up in the picture", options_->up, parse_point);
        value("--fov", "DEG", "The vertical field of view (30)", options_->fov_degrees, parse_number);
        choice<vulkan::Shading>("--shading", "How the surface is coloured", options_->shading, samples::shading_names);
        app_->add_flag("--wireframe", options_->style.wireframe, "Draw the triangles' edges");
        app_->add_flag("--net", options_->style.control_net, "Draw the control net");
        app_->add_flag("--bezier-net", options_->style.bezier_net, "Draw the Bezier-equivalent net");
        return *this;
    }

private:
    using Store = std::function<void(const std::string&)>;

    void add(const char* name, const std::string& form, const char* help, const Store& store) {
        const auto checked = [name, store](const std::string& text) {
            try {
                store(text);
            } catch (const std::invalid_argument& expected) {
                throw CLI::ValidationError(name, fmt::format("expected {}, but got \"{}\"", expected.what(), text));
            }
        };
        app_->add_option_function<std::string>(name, checked, help)->type_name(form);
    }

    template <class Field, class Parser>
    void value(const char* name, const char* form, const char* help, Field& field, Parser parse) {
        add(name, form, help, [&field, parse](const std::string& text) { field = parse(text); });
    }

    template <class Value, class Field>
    void choice(const char* name, const char* help, Field& field, std::span<const samples::Named<Value>> names) {
        std::string form;
        for (const auto& named : names) {
            form += fmt::format("{}{}", form.empty() ? "" : "|", named.name);
        }
        add(name, form, help, [&field, names, form](const std::string& text) {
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
    command("view", "Open a window; without a FILE, on the gallery", view).model(false).sampling().picture();
    command("render", "Draw a picture without a window; without a FILE, of the gallery", render)
        .model(false)
        .output("OUT.png")
        .sampling()
        .picture()
        .json("Print figures about the frame");
    command("mesh", "Write a welded triangle mesh", mesh).model().output("OUT.obj").sampling();
    command("eval", "Print points and normals", eval)
        .model()
        .samples()
        .backend(std::span(samples::backend_names).subspan(1));
    command("convert", "Write a scene or patch file", convert).model().output("OUT.json|.bpt");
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
    return options;
}

}  // namespace camber::cli
