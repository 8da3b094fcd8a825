// The entry point for libFuzzer: any bytes give a sequence or an exception of phimod's own.
#include <phimod/errors.h>
#include <phimod/sequence.h>

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  phimod::Options options;
  options.limits.set(
      "degree=60,equation=3000,digits=300,terms=30000,nesting=30"); // Small, so that a slow input is a fault.
  try {
    phimod::Sequence::parse({reinterpret_cast<const char*>(bytes), size}, {}, options);
  } catch (const phimod::InternalError&) {
    throw;
  } catch (const phimod::Error&) {
    return 0;
  }
  return 0;
}
