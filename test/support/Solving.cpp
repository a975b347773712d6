#include "support/Solving.hpp"

namespace Anasazi {

template class AbleChebyshevSolMgr<double, test::Columns<double>, test::Action<double>>;
template class AbleChebyshevSolMgr<detail::Complex, test::Columns<detail::Complex>,
                                   test::Action<detail::Complex>>;

}  // namespace Anasazi
