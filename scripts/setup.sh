# Sourced by the other scripts: finds the checkout, installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
    g++ cmake ninja-build glslc libvulkan-dev mesa-vulkan-drivers vulkan-validationlayers libglfw3-dev libglm-dev
    libimgui-dev libstb-dev libeigen3-dev libhwy-dev libtbb-dev libexpected-dev libfmt-dev nlohmann-json3-dev
    libcli11-dev libshaderc-dev glslang-dev spirv-tools fonts-inter fonts-fork-awesome libosd-dev libpugixml-dev
)
sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19)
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

# unpack_package PACKAGE FOLDER
unpack_package() (
    mkdir -p "$2"
    cd "$2"
    apt-get download -qq "$1" || { as_root apt-get update -qq && apt-get download -qq "$1"; }
    dpkg-deb -x "$1"_*.deb .
) >&2

# Debian ships Dear ImGui's back ends among its documentation, which slim images drop on installation.
recover_imgui_backends() {
    local source=usr/share/doc/libimgui-dev/examples/backends/imgui_impl_vulkan.cpp
    local folder=$root/build/imgui-package
    if command -v apt-get >/dev/null && [[ ! -e /$source && ! -e $folder/$source ]]; then
        unpack_package libimgui-dev "$folder"
    fi
}

# conda_environment NAME PACKAGE... installs from conda-forge what Debian has no current release of, and prints where.
conda_environment() {
    local folder=$root/build-tools/$1
    shift
    if [[ ! -e $folder/installed ]]; then
        if ! command -v micromamba >/dev/null; then
            echo "Install micromamba, then try again. It is needed for: $*" >&2
            return 1
        fi
        micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "$@" >&2 || return
        touch "$folder/installed"
    fi
    echo "$folder"
}

# configure PRESET [CMAKE OPTION...]
configure() {
    recover_imgui_backends
    cmake -S "$root" --log-level=WARNING --preset "$@" >/dev/null
}
