// What each family of methods does at a pixel, once the dual step has given ŷ and p = scale·ŷ.
// solver/schedule.ts derives the coefficients from the tables in methods/.
// A rule may write `b`, the right-hand side of the linear step. `qAbove` hands q's y part down to the next row.
#pragma once

#include "block.h"
#include "calculus.h"

namespace plateau::PLATEAU_ISA {

/** One Pair of pixels in one channel. */
template <class T>
struct Site {
  T* f;
  /** `i` is the place within a half line. */
  std::ptrdiff_t i, odd, line, rowStride;
  Pair<T> d, scale;
  VectorField<T> yHat, p;

  PLATEAU_INLINE T* at(Plane plane) const { return f + plane * line; }
  PLATEAU_INLINE Pair<T> get(Plane plane) const { return load(at(plane), odd); }
  PLATEAU_INLINE Pair<T> above(Plane plane) const { return load(at(plane) - rowStride, odd); }
  PLATEAU_INLINE void put(Plane plane, const Pair<T>& value) const { store(value, at(plane), odd); }
  PLATEAU_INLINE VectorField<T> getField(Plane x) const { return loadField(at(x), odd, line); }
  PLATEAU_INLINE void putField(Plane x, const VectorField<T>& value) const { storeField(value, at(x), odd, line); }

  /** fromP·p + fromYHat·ŷ */
  PLATEAU_INLINE VectorField<T> mix(T fromP, T fromYHat) const {
    const Pair<T> factor = fma(both(fromP), scale, both(fromYHat));
    return {factor * yHat.x, factor * yHat.y};
  }
};

template <class T>
PLATEAU_INLINE Pair<T> extrapolate(const Pair<T>& now, const Pair<T>& before, const Pair<T>& by) {
  return fma(by, now - before, now);
}

template <class T>
PLATEAU_INLINE VectorField<T> extrapolate(const VectorField<T>& now, const VectorField<T>& before, const Pair<T>& by) {
  return {extrapolate(now.x, before.x, by), extrapolate(now.y, before.y, by)};
}

/** div q, for q = fromP·p + fromYHat·ŷ. */
template <class T>
PLATEAU_INLINE Pair<T> divergenceOfMix(const Site<T>& site, T fromP, T fromYHat, T* qAbove, Vec<T>& carry) {
  const VectorField<T> q = site.mix(fromP, fromYHat);
  const Pair<T> div = divergence(q, load(qAbove, site.odd), carry);
  store(q.y, qAbove, site.odd);
  return div;
}

/** All six of the paper's methods. x̂ and ŷ are never stored: they follow from u, p and d. */
template <class T>
struct DouglasRachford {
  static constexpr Plane dual = PX;
  T uFromD, uFromU, bFromU, qFromP, qFromYHat;

  explicit DouglasRachford(const Step& step)
      : uFromD(T(step.uFromD)), uFromU(T(step.uFromU)), bFromU(T(step.bFromU)), qFromP(T(step.qFromP)), qFromYHat(T(step.qFromYHat)) {}

  PLATEAU_INLINE void operator()(const Site<T>& site, T* b, T* qAbove, Vec<T>* carry) const {
    const Pair<T> f = site.get(F);
    const Pair<T> change = fma(both(uFromD), site.d - f, both(uFromU) * (site.get(U) - f));
    const Pair<T> div = divergenceOfMix(site, qFromP, qFromYHat, qAbove, carry[0]);
    site.put(U, f + change);
    site.putField(PX, site.p);
    store(f + fma(both(bFromU), change, div), b, site.odd);
  }
};

/**
 * Relaxed pDR. Plane D holds d⁺, which is also the image. P holds w, the part of the next ŷ that does not depend on d⁺.
 * The sweeps keep the relaxed d in U.
 */
template <class T>
struct Relaxed {
  static constexpr Plane dual = PX;
  T qFromP, qFromYHat, wFromP, wFromYHat;

  explicit Relaxed(const Step& step)
      : qFromP(T(step.qFromP)), qFromYHat(T(step.qFromYHat)), wFromP(T(step.wFromP)), wFromYHat(T(step.wFromYHat)) {}

  PLATEAU_INLINE void operator()(const Site<T>& site, T* b, T* qAbove, Vec<T>* carry) const {
    store(site.get(F) + divergenceOfMix(site, qFromP, qFromYHat, qAbove, carry[0]), b, site.odd);
    site.putField(PX, site.mix(wFromP, wFromYHat));
  }
};

/** ALG2 and ALG3; d is the extrapolated u. */
template <class T>
struct PrimalDual {
  static constexpr Plane dual = PX;
  T descent, momentum;

  explicit PrimalDual(const Step& step) : descent(T(step.descent)), momentum(T(step.momentum)) {}

  PLATEAU_INLINE void operator()(const Site<T>& site, T*, T*, Vec<T>* carry) const {
    const Pair<T> before = site.get(U);
    const Pair<T> u = fma(both(descent), (site.get(F) - before) + divergence(site.p, site.above(PY), carry[0]), before);
    site.put(U, u);
    site.put(D, extrapolate(u, before, both(momentum)));
    site.putField(PX, site.p);
  }
};

/** d is f + div w, which by linearity is the extrapolated u. */
template <class T>
struct Fista {
  static constexpr Plane dual = WX;
  T momentum;

  explicit Fista(const Step& step) : momentum(T(step.momentum)) {}

  PLATEAU_INLINE void operator()(const Site<T>& site, T*, T*, Vec<T>* carry) const {
    const Pair<T> u = site.get(F) + divergence(site.p, site.above(PY), carry[0]);
    site.put(D, extrapolate(u, site.get(U), both(momentum)));
    site.put(U, u);
    site.putField(WX, extrapolate(site.p, site.getField(PX), both(momentum)));
    site.putField(PX, site.p);
  }
};

/** Here ŷ is the reflection 2y − w, so x = w + r(p − y) = (1 − r/2)w + (r·scale − r/2)ŷ. */
template <class T>
struct FastDouglasRachford {
  static constexpr Plane dual = WX;
  T relaxation, momentum;

  explicit FastDouglasRachford(const Step& step) : relaxation(T(step.relaxation)), momentum(T(step.momentum)) {}

  PLATEAU_INLINE void operator()(const Site<T>& site, T* b, T*, Vec<T>* carry) const {
    const Pair<T> f = site.get(F), kept = both(1 - relaxation / 2);
    const Pair<T> factor = fma(both(relaxation), site.scale, both(-relaxation / 2));
    const VectorField<T> x{fma(factor, site.yHat.x, kept * site.get(WX)), fma(factor, site.yHat.y, kept * site.get(WY))};
    const VectorField<T> w = extrapolate(x, site.getField(XX), both(momentum));
    site.put(U, f + divergence(site.p, site.above(PY), carry[0]));
    store(f + divergence(w, site.above(WY), carry[1]), b, site.odd);
    site.putField(PX, site.p);
    site.putField(WX, w);
    site.putField(XX, x);
  }
};

}  // namespace plateau::PLATEAU_ISA
