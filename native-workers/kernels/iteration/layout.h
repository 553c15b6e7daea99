// How the image is cut into blocks, and how many iterations each takes while it is in the cache.
#pragma once

#include <vector>

#include "../simd.h"
#include "solver.h"

namespace plateau::PLATEAU_ISA {

/**
 * A channel's planes. W is the extrapolated dual field of FISTA and FDR, and X is FDR's last relaxed point.
 * The relaxed rule keeps other things in U and P: see rules.h.
 */
enum Plane { F, U, D, PX, PY, WX, WY, XX, XY };

/** Blocks meet at multiples of this many columns: a whole Pair in every instruction set. */
constexpr int kColumnUnit = 32;

/** Rows that one iteration takes before the next follows it. */
constexpr int kRowsAtOnce = 8;

inline int ceilDiv(int a, int b) { return (a + b - 1) / b; }
inline int roundUp(int a, int unit) { return ceilDiv(a, unit) * unit; }

/**
 * A block holds its core and a halo of its neighbours' pixels, and iterates as if it were the whole image.
 * That is wrong at its rim, but the error moves inwards by only `reach` pixels an iteration, so after `depth`
 * iterations the core is still exact, to the bit. Then the halos are renewed.
 */
struct Layout {
  int planesPerChannel, planes;
  int reach, depth;
  int haloColumns, haloRows;
  int strips, bands;
  /** Prefetching costs a little, and gains nothing while the whole state is in the caches. */
  bool fetchesAhead;

  explicit Layout(const Setup& setup) {
    // A state no larger than this stays in the caches from one pass to the next.
    constexpr double kCachedBytes = 3e6;
    // Below this many samples a block, waking a thread costs more than it saves.
    constexpr double kLeastSamples = 96 * 1024;

    planesPerChannel = 1 + (setup.rule == Rule::fastDouglasRachford ? XY : setup.rule == Rule::fista ? WY : PY);
    planes = planesPerChannel * setup.channels + (setup.weights ? 1 : 0);
    reach = setup.linearStep == LinearStep::redBlack   ? 2 * setup.sweeps + 1
            : setup.linearStep == LinearStep::diagonal ? setup.sweeps
                                                       : 1;
    // The gap looks one pixel further than the iterate.
    haloColumns = roundUp(reach + 1, kColumnUnit);

    // The strips must not depend on the threads, since they set the order in which the gap is summed.
    const int pixelBytes = planes * (setup.inDouble ? 8 : 4);
    const int widest = std::max(640, 8 * haloColumns);
    strips = ceilDiv(setup.width, widest);
    // As deep as the halo allows. The rows in flight may overflow the second-level cache, but that costs less than another pass.
    depth = setup.linearStep == LinearStep::exact ? 1 : std::min((haloColumns - 1) / reach, 16);
    haloRows = depth * reach + 1;
    fetchesAhead = 1.0 * pixelBytes * setup.width * setup.height > kCachedBytes;

    // Enough blocks to share out evenly, or so many that an odd one hardly matters.
    const double samples = static_cast<double>(setup.width) * setup.height * setup.channels;
    const auto mayCut = [&](int count) {
      return setup.height / count >= 3 * haloRows && samples / (count * strips) >= kLeastSamples;
    };
    const auto isBalanced = [&](int blocks) { return blocks % setup.threads == 0 || blocks >= 8 * setup.threads; };
    for (bands = 1; !isBalanced(bands * strips) && mayCut(bands + 1);) bands++;
  }

  Region core(const Setup& setup, int strip, int band) const {
    const auto share = [](int total, int part, int parts) { return static_cast<int>(1LL * total * part / parts); };
    const int units = ceilDiv(setup.width, kColumnUnit);
    const int left = share(units, strip, strips) * kColumnUnit, top = share(setup.height, band, bands);
    const int right = std::min(setup.width, share(units, strip + 1, strips) * kColumnUnit);
    return {left, top, right - left, share(setup.height, band + 1, bands) - top};
  }

  Region withHalo(const Setup& setup, const Region& core) const {
    return core.grown(haloColumns, haloRows).intersect({0, 0, setup.width, setup.height});
  }
};

}  // namespace plateau::PLATEAU_ISA
