// Prints the rank of a square matrix by FFLAS-FFPACK, and the seconds that it took.
// The arguments are the prime and the size; the entries come on standard input, row by row, as 32-bit words.

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/modular-balanced.h>

int main(int, char **arguments) {
  const Givaro::ModularBalanced<double> field(std::atof(arguments[1]));
  const size_t size = std::atol(arguments[2]);
  std::vector<uint32_t> words(size * size);
  if (std::fread(words.data(), sizeof(uint32_t), words.size(), stdin) != words.size()) return 1;
  double *matrix = FFLAS::fflas_new(field, size, size);
  for (size_t k = 0; k < words.size(); k++) field.init(matrix[k], words[k]);

  const auto start = std::chrono::steady_clock::now();
  const size_t rank = FFPACK::Rank(field, size, size, matrix, size);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("%zu %f\n", rank, seconds.count());
}
