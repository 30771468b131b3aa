#include "viewer/file_watch.hpp"

#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace camber::test {
namespace {

TEST(FileWatch, NoticesItsFileWhileAnotherInTheFolderIsWrittenWithoutPause) {
    const Shell shell;
    shell.write("model", "old");
    viewer::FileWatch watch({shell / "model"}, [] {});
    const auto notices_within = [&](int writes) {
        for (int k = 0; k < writes; ++k) {
            shell.write("log", "noise");
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
            if (watch.has_changed()) {
                return true;
            }
        }
        return false;
    };
    EXPECT_FALSE(notices_within(80));
    shell.write("model", "new");
    EXPECT_TRUE(notices_within(6000));
}

}  // namespace
}  // namespace camber::test
