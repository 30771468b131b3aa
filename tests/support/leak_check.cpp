// LeakSanitizer takes the globals of an unloaded library for leaks, so the driver and the layer are kept loaded.
#ifdef __SANITIZE_ADDRESS__
#include <dlfcn.h>

namespace {

[[gnu::constructor]] void keep_libraries_loaded() {
    for (const char* library : {"libvulkan_lvp.so", "libVkLayer_khronos_validation.so"}) {
        dlopen(library, RTLD_LAZY | RTLD_NODELETE);
    }
}

}  // namespace

extern "C" const char* __lsan_default_suppressions() {
    return "leak:libVkLayer_khronos_validation.so\nleak:libX11.so\n";
}

extern "C" const char* __lsan_default_options() {
    return "print_suppressions=0";
}
#endif
