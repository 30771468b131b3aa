// LeakSanitizer takes the globals of an unloaded library for leaks, so the driver and the layer are kept loaded.
#ifdef CAMBER_SANITIZE
#include <dlfcn.h>

namespace {

[[gnu::constructor]] void keep_libraries_loaded() {
    for (const char* library : {"libvulkan_lvp.so", "libVkLayer_khronos_validation.so"}) {
        dlopen(library, RTLD_LAZY | RTLD_NODELETE);
    }
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the sanitizer's names
extern "C" const char* __lsan_default_suppressions() {
    // Lavapipe loses a query, with its fence, for a timestamp after a pass with multiview. OpenCASCADE
    // never frees its IGES tables.
    return "leak:libVkLayer_khronos_validation.so\nleak:libX11.so\nleak:createIntelJITEventListener\n"
           "leak:llvmpipe_create_query\nleak:lp_fence_create\nleak:libTKernel.so\n";
}

extern "C" const char* __lsan_default_options() {
    return "print_suppressions=0";
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
#endif
