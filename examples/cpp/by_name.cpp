// The header is enough to register the functions, for a program that only parses their names.
#include <phimod/phimod.h>

#include <iostream>

int main() {
  try {
    GiNaC::parser read;
    std::cout << read("terms(modsolve(z*F(z)^2-F(z)+1, 64), 8)") << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
