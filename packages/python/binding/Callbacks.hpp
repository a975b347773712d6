#pragma once

#include <chrono>
#include <exception>

#include "Conversions.hpp"
#include "Runtime.hpp"

namespace Anasazi::detail {

/// The calls into Python from a solve that runs without the GIL. The first exception ends them all, and is
/// kept for the caller. This object must outlive the functions that it returns.
class Callbacks {
 public:
  /// The function gets each column as an array of its own, which it may change or keep.
  template <class F>
  ArrayProduct<F> product(py::handle function) {
    return [this, function](const Tall<const F>& x, const Tall<F>& y) {
      withGil([&] {
        for (int j = 0; j < x.cols; ++j) {
          const NumpyArray<F> image(function(copyToNumpy(x.column(j), x.rows)));
          if (image.size() != y.rows) throw py::value_error("the operator gave a vector of another length");
          std::copy_n(image.data(), y.rows, y.column(j));
        }
      });
      rethrow();
    };
  }

  /// Runs Python's signal handlers, and says whether one raised, as that of Ctrl-C does.
  bool interrupted() {
    constexpr std::chrono::milliseconds pause(100);  // a busy thread takes 5 ms to give up the GIL
    if (Clock::now() > lastLook_ + pause) {
      withGil([] {
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      });
      lastLook_ = Clock::now();
    }
    return raised_ != nullptr;
  }

  void rethrow() const {
    if (raised_) std::rethrow_exception(raised_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  template <class Work>
  void withGil(const Work& work) {
    if (raised_) return;
    setComputing(false);
    if (Py_IsInitialized() == 0) waitForExit();
    std::optional<py::gil_scoped_acquire> gil;
    try {
      gil.emplace();
      work();
    } catch (const std::exception&) {
      raised_ = std::current_exception();
    } catch (...) {
      waitForExit();
    }
    setComputing(true);
  }

  std::exception_ptr raised_;
  Clock::time_point lastLook_ = Clock::now();
};

}  // namespace Anasazi::detail
