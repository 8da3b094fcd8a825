// ginsh exits with 0 even if its output was lost. In `phimod shell`, the library corrects that.
#include "shell.h"

#include <cstdio>
#include <cstdlib>
#include <iostream>

namespace phimod::plugin {
namespace {

void check_output() {
  if (std::cout.flush())
    return;
  std::fputs("phimod: cannot write the output of ginsh\n", stderr);
  std::_Exit(1);
}

[[maybe_unused]] const bool checking =
    std::getenv(shell_variable) != nullptr && std::atexit(check_output) == 0;

} // namespace
} // namespace phimod::plugin
