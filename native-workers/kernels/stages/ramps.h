#pragma once

#include "../cosine/unroll.h"
#include "rows.h"

namespace plateau::PLATEAU_ISA {

/** A curve through evenly spaced knots as a sum of ramps, which takes no look-up for each lane. */
class Ramps {
 public:
  explicit Ramps(const stages::Curve& knots) : start_(knots[0]) {
    float before = 0;
    for (int knot = 0; knot < stages::kKnots - 1; knot++) {
      const float slope = knots[knot + 1] - knots[knot];
      bends_[knot] = slope - before;
      before = slope;
    }
  }

  /** `place` counts knots. */
  PLATEAU_INLINE Lanes operator()(Lanes place) const {
    Lanes sum = start_;
    PLATEAU_UNROLL
    for (int knot = 0; knot < stages::kKnots - 1; knot++) sum = fma(max(place - static_cast<float>(knot), 0.f), bends_[knot], sum);
    return sum;
  }

 private:
  float start_, bends_[stages::kKnots - 1];
};

}  // namespace plateau::PLATEAU_ISA
