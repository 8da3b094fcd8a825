#define BOOST_TEST_MODULE phimod
#include <boost/test/unit_test.hpp>
