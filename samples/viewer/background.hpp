// Work on other threads.
#pragma once

#include <functional>
#include <future>
#include <optional>
#include <utility>

namespace camber::viewer {

/// Tells the interface's thread that there is something to take up. It is called on another.
using Wake = std::function<void()>;

/// Destroying it waits for the work.
template <class Value>
class Task {
public:
    Task(std::function<Value()> work, const Wake& wake) {
        std::packaged_task<Value()> task(std::move(work));
        result_ = task.get_future();
        thread_ = std::async(std::launch::async, [own = std::move(task), wake]() mutable {
            own();
            wake();
        });
    }

    [[nodiscard]] bool is_done(std::chrono::milliseconds patience = {}) const {
        return result_.wait_for(patience) == std::future_status::ready;
    }
    /// It waits, and throws what the work threw.
    Value take() { return result_.get(); }

private:
    std::future<Value> result_;
    std::future<void> thread_;
};

/// A value that follows its inputs with a delay.
template <class Inputs, class Value>
class Lagging {
public:
    /// Starts on these inputs, unless it has them or is still at others.
    void follow(const Inputs& inputs, const std::function<Value()>& make, const Wake& wake) {
        if (task_ && task_->is_done()) {
            wait();
        }
        if (!task_ && made_from_ != inputs) {
            wanted_ = inputs;
            task_.emplace(make, wake);
        }
    }

    void wait() {
        if (std::optional<Task<Value>> task = std::exchange(task_, std::nullopt)) {
            made_from_ = wanted_;
            value_.reset();
            value_ = task->take();
        }
    }

    [[nodiscard]] const std::optional<Inputs>& made_from() const { return made_from_; }
    [[nodiscard]] const std::optional<Value>& value() const { return value_; }

private:
    std::optional<Inputs> wanted_;
    std::optional<Inputs> made_from_;
    std::optional<Value> value_;
    std::optional<Task<Value>> task_;
};

}  // namespace camber::viewer
