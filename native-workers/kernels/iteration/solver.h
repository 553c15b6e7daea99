// The iteration as plain C++, free of Node-API. Its parameters are chosen in solver/schedule.ts.
#pragma once

#include <algorithm>
#include <iterator>
#include <memory>

#include "../arena.h"
#include "../dispatch.h"

namespace plateau {

constexpr int kMaxChannels = 32, kMaxSweeps = 1000;

struct Region {
  int x, y, width, height;

  int right() const { return x + width; }
  int bottom() const { return y + height; }
  bool isEmpty() const { return width <= 0 || height <= 0; }
  bool hasRow(int row) const { return row >= y && row < bottom(); }
  Region grown(int columns, int rows) const { return {x - columns, y - rows, width + 2 * columns, height + 2 * rows}; }

  Region intersect(const Region& other) const {
    const int left = std::max(x, other.x), top = std::max(y, other.y);
    return {left, top, std::min(right(), other.right()) - left, std::min(bottom(), other.bottom()) - top};
  }
};

/** Planar, row-major samples that belong to the caller; null where there are none. */
struct Samples {
  void* data = nullptr;
  bool isDouble = false;
};

/** What follows the dual step that all methods share; see rules.h. */
enum class Rule { douglasRachford, relaxed, primalDual, fista, fastDouglasRachford };

/** How d follows from b in (I − cΔ)d = b. */
enum class LinearStep { none, exact, redBlack, diagonal };

struct Setup {
  int width = 0, height = 0, channels = 1;
  Samples f;
  const float* weights = nullptr;
  double alpha = 0, lambda = 0;
  /** Where the gap is measured. */
  Region window{};
  bool inDouble = false;
  int threads = 1;

  Rule rule = Rule::douglasRachford;
  LinearStep linearStep = LinearStep::none;
  /** The exact step is factorised once, for this c. The sweeps take theirs from each step. */
  double exactC = 0;
  int sweeps = 1;
  /** The relaxation of the red-black step. */
  double omega = 1;
  /** The diagonal step has M = mIdentity·I + mDiagonal·D. */
  double mIdentity = 0, mDiagonal = 1;
};

/** The scalars of one iteration. `KernelStep` in addon.ts says what each means. */
struct Step {
  double ascent, shrink, c, uFromD, uFromU, bFromU, qFromP, qFromYHat, wFromP, wFromYHat, descent, momentum, relaxation;
};

/** Step's members in order. JavaScript packs its steps by this list. */
constexpr const char* kStepScalars[] = {"ascent",    "shrink", "c",         "uFromD",  "uFromU",   "bFromU",    "qFromP",
                                        "qFromYHat", "wFromP", "wFromYHat", "descent", "momentum", "relaxation"};
static_assert(sizeof(Step) == std::size(kStepScalars) * sizeof(double));

struct Output {
  Samples u, px, py, gapMap;
  /** Where px and py may be left out. If there is such a place, so may all that is over a pixel outside the window. */
  Region withoutDual;
};

/** One call at a time. The results do not depend on the number of threads. */
class Solver {
 public:
  virtual ~Solver() = default;
  /** Runs the steps. With `measure`, returns the gap per sample of the window. */
  virtual double advance(const Step* steps, int count, bool measure) = 0;
  virtual void read(const Output& output) = 0;
};

// The arena must outlive the solver, and the problem's arrays its first call.
PLATEAU_FOR_EACH_ISA(std::unique_ptr<Solver> makeSolver(const Setup& setup, Arena& arena);)

}  // namespace plateau
