#!/usr/bin/env bash
# check.sh installed|fetched|headers SOURCE BUILD: uses Camber as a project outside the checkout would.
set -euo pipefail
mode=$1 source=$2 build=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# build_sample TARGET [CMAKE OPTION...]
build_sample() {
    [[ -d host ]] || cp -r "$source/samples/embed" host
    cmake -S host -B "$1" -G Ninja "${@:2}"
    cmake --build "$1" --target "$1"
}

# The picture of the sample in the checkout is judged by the test Embedding.
expect_the_samples_picture() {
    "$build/bin/camber" convert gallery:ring -o ring.json
    "$build/bin/embed-draw" ring.json expected.png
    embed-draw/embed-draw ring.json got.png
    cmp expected.png got.png
}

case $mode in
installed)
    cmake --install "$build" --prefix staged
    mv staged prefix
    if grep -rF -e "$source" -e "$build" prefix/include prefix/lib*/cmake prefix/lib*/*/cmake -s || readelf -d prefix/bin/camber | grep -F "$build"; then
        echo "The installed files lead back to the build." >&2
        exit 1
    fi
    prefix/bin/camber render -o gallery.png
    "$build/bin/camber" render -o expected.png
    cmp gallery.png expected.png
    build_sample embed-draw -DCMAKE_PREFIX_PATH="$scratch/prefix"
    expect_the_samples_picture

    # Without Vulkan or exceptions, and with macros that change how GLM's types are passed.
    build_sample embed-cpu -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON \
        -DCMAKE_CXX_FLAGS="-fno-exceptions -fno-rtti -DGLM_FORCE_CTOR_INIT -DGLM_FORCE_INTRINSICS -DGLM_FORCE_DEFAULT_ALIGNED_GENTYPES"
    embed-cpu/embed-cpu ring.json got.obj
    "$build/bin/embed-cpu" ring.json expected.obj
    cmp got.obj expected.obj

    cpack --config "$build/CPackConfig.cmake" -B packages
    tar -tf packages/*.tar.gz | grep 'camber-config.cmake$'
    depends=$(dpkg-deb --field packages/*.deb Depends)
    [[ $depends == *libglm-dev* && $depends == *libvulkan1* && $depends == *libglfw3* ]]
    ;;
fetched)
    mkdir repository
    cp -r "$source"/{CMakeLists.txt,cmake,engine,shaders} repository
    git -C repository init --quiet --initial-branch main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@localhost commit --quiet --message test
    build_sample embed-draw -DCAMBER_GIT_URL="file://$scratch/repository" -DBUILD_SHARED_LIBS=ON \
        -DCMAKE_DISABLE_FIND_PACKAGE_glfw3=ON
    expect_the_samples_picture
    ;;
headers)
    flags=(-std=c++20 -fsyntax-only -fno-exceptions -fno-rtti -Wall -Wextra -Werror -I "$source/engine/include" -x c++)
    headers=("$source"/engine/include/camber/*/*.hpp)
    printf '#include "%s"\n' "${headers[@]}" | tee all.hpp | split --lines 1 - one-
    printf '%s\0' one-* | xargs -0 -n 1 -P "$(nproc)" c++ "${flags[@]}"
    for macros in "EXPLICIT_CTOR XYZW_ONLY" "LEFT_HANDED DEPTH_ZERO_TO_ONE SWIZZLE" "INTRINSICS DEFAULT_ALIGNED_GENTYPES CTOR_INIT" "SIZE_T_LENGTH SINGLE_ONLY"; do
        read -ra words <<<"$macros"
        c++ "${flags[@]}" "${words[@]/#/-DGLM_FORCE_}" all.hpp
    done
    ;;
esac
