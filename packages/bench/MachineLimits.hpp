#pragma once

// What one core can do at best.

#include <functional>

namespace Anasazi::bench {

/// The seconds of the fastest of several calls.
double shortestTime(const std::function<void()>& work);

/// The bytes a second of y ← x - y, on two arrays that fill `bytes` together.
double streamBandwidth(double bytes);

/// The flops a second of independent multiply-adds in registers.
double arithmeticPeak();

}  // namespace Anasazi::bench
