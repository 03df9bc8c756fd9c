// Hints to the compiler, for the few loops in which a run spends its time.
#ifndef CORE_BASE_INLINE_H
#define CORE_BASE_INLINE_H

#define INLINE __attribute__((always_inline)) static inline
#define UNROLLED _Pragma("GCC unroll 4")
#define RARELY(condition) __builtin_expect(!!(condition), 0)
// Lets the compiler rely on a fact without testing it. Under UBSan it is tested.
#define ASSUME(fact) ((fact) ? (void)0 : __builtin_unreachable())

#endif
