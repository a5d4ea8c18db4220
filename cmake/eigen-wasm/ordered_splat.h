// Hides from the compiler that a splat's scalar came from memory. See ../toolchain.cmake.
#pragma once
#include <emmintrin.h>

static inline __m128d scalpfield_splat_double(double value) {
  __asm__("" : "+r"(value));
  return _mm_set1_pd(value);
}

static inline __m128 scalpfield_splat_float(float value) {
  __asm__("" : "+r"(value));
  return _mm_set1_ps(value);
}

#undef _mm_set1_ps
#define _mm_set1_pd scalpfield_splat_double
#define _mm_set1_ps scalpfield_splat_float
#define _mm_set_ps1 scalpfield_splat_float
