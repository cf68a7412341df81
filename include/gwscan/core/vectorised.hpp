#pragma once

/// Builds a function of plain loops a second time for AVX2, and picks one at load time. Multiplies and adds are never
/// fused, so both give the same bits.
#if defined(__x86_64__) && defined(__ELF__) && defined(__GNUC__) && !defined(__clang__)
#define GWSCAN_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define GWSCAN_VECTORISED
#endif
