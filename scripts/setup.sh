# Sourced by the other scripts: finds the checkout, installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
    g++ cmake ninja-build glslc libvulkan-dev mesa-vulkan-drivers vulkan-validationlayers libglfw3-dev libglm-dev
    libimgui-dev libstb-dev libeigen3-dev libhwy-dev libtbb-dev libexpected-dev libfmt-dev nlohmann-json3-dev
    libcli11-dev libshaderc-dev glslang-dev spirv-tools fonts-dejavu-core
)
test_packages=(libgtest-dev libgmock-dev xvfb xauth xdotool x11-apps x11-utils openbox assimp-utils locales git dpkg-dev file)

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "Run this as root, then try again: $*" >&2
        return 1
    fi
}

install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not a Debian system. If the build fails, install what Debian calls: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    if ((${#missing[@]} > 0)); then
        echo "Installing ${missing[*]}" >&2
        as_root apt-get update -qq >&2
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
    fi
}

# Debian ships Dear ImGui's back ends among its documentation, which slim images drop on installation.
recover_imgui_backends() {
    local source=usr/share/doc/libimgui-dev/examples/backends/imgui_impl_vulkan.cpp
    local folder=$root/build/imgui-package
    if command -v apt-get >/dev/null && [[ ! -e /$source && ! -e $folder/$source ]]; then
        mkdir -p "$folder"
        (
            cd "$folder"
            apt-get download -qq libimgui-dev || { as_root apt-get update -qq && apt-get download -qq libimgui-dev; }
            dpkg-deb -x libimgui-dev_*.deb .
        ) >&2
    fi
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    local folder=$1
    shift
    recover_imgui_backends
    cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING "$@" >&2
}
