// The Kalman update in Eigen, behind the arguments of RTKLIB's `filter`: the peer of KalmanUpdate in `phasefix bench`.
// It checks neither its inputs nor its digits.
//
// `filter` is as fast as we can make it. It uses the structure that KalmanUpdate does: the zeros of H, the blocks of R,
// rows of the position alone compressed to three, and stages of a few blocks. `filter_plain` uses only the zeros of H.
#include <Eigen/Dense>
#include <algorithm>
#include <numeric>
#include <vector>

namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using Input = Eigen::Map<const MatrixXd>;
using Scratch = Eigen::Map<MatrixXd, Eigen::AlignedMax, Eigen::OuterStride<>>;

constexpr Index kPosition = 3;
constexpr Index kStageRows = 12;
constexpr Index kLastStageRows = 10;
constexpr Index kDenseStageRows = 32;

// Up to these sizes, Eigen's blocked solve and its triangular product take longer to set up than they save.
constexpr Index kLargestSmallStage = 28;
constexpr Index kLargestFullProduct = 40;

// Memory that outlives a call, as a matrix whose columns are aligned.
class Buffer {
 public:
  Scratch shape(Index rows, Index columns) {
    const Index stride = (rows + 7) / 8 * 8;
    if (memory_.size() < stride * columns) {
      memory_.setZero(stride * columns);
    }
    return {memory_.data(), rows, columns, Eigen::OuterStride<>(stride)};
  }

 private:
  VectorXd memory_;
};

struct Partial {
  Index state;
  double value;
};

// Rows whose noise is independent of all others.
struct Block {
  Index first;
  Index size;
};

struct Workspace {
  std::vector<Partial> partials;
  std::vector<std::size_t> starts;
  std::vector<double> innovations;
  std::vector<Block> blocks;
  Buffer covariance;
  Buffer cross;
  Buffer innovation_covariance;
};

class Update {
 public:
  Update(Workspace& work, const Input& h, const Input& v, const Input& r)
      : work_(work), h_(h), v_(v), r_(r), n_(h.rows()), p_(work.covariance.shape(n_ + 1, n_ + 1)) {}

  bool apply(Eigen::Map<VectorXd> x, Eigen::Map<MatrixXd> p, bool plain) {
    p_.topLeftCorner(n_, n_) = p;
    p_.row(n_).setZero();  // the correction
    const bool dense = n_ > 2 * kPosition && (h_.leftCols(1).array() != 0).all();
    if (!dense) {
      findPartials();
    }
    if (plain) {
      work_.blocks.assign(1, {0, r_.rows()});
    } else {
      findBlocks();
    }
    if (!dense && !plain) {
      compress();
    }
    if (!(dense ? applyDense() : applySparse())) {
      return false;
    }
    x += p_.row(n_).head(n_).transpose();
    p = p_.topLeftCorner(n_, n_).selfadjointView<Eigen::Lower>();
    return true;
  }

 private:
  void findPartials() {
    work_.partials.clear();
    work_.starts.assign(1, 0);
    work_.innovations.assign(v_.data(), v_.data() + v_.size());
    for (Index row = 0; row < h_.cols(); row++) {
      const double* column = h_.col(row).data();
      for (Index from = 0; from < n_; from += 64) {
        const Index count = std::min<Index>(64, n_ - from);
        unsigned long long mask = 0;
        for (Index i = 0; i < count; i++) {
          mask |= static_cast<unsigned long long>(column[from + i] != 0) << i;
        }
        for (; mask != 0; mask &= mask - 1) {
          const Index state = from + __builtin_ctzll(mask);
          work_.partials.push_back({state, column[state]});
        }
      }
      work_.starts.push_back(work_.partials.size());
    }
  }

  void findBlocks() {
    work_.blocks.clear();
    const Index m = r_.rows();
    for (Index column = 0, first = 0, end = 0; column < m; column++) {
      end = std::max(end, column + 1);
      while (end < m && r_(end, column) != 0) {
        end++;
      }
      if (r_.col(column).tail(m - end).cwiseAbs().sum() != 0) {
        end = m;
      }
      if (end == column + 1) {
        work_.blocks.push_back({first, end - first});
        first = end;
      }
    }
  }

  bool touchesOnlyPosition(const Block& block) const {
    for (std::size_t k = work_.starts[block.first]; k < work_.starts[block.first + block.size]; k++) {
      if (work_.partials[k].state >= kPosition) {
        return false;
      }
    }
    return n_ >= kPosition;
  }

  // Adds [H v]' inv(R) [H v] for a block whose noise is a diagonal plus a constant (Sherman and Morrison).
  bool addInformation(const Block& block, Eigen::Matrix4d& information) const {
    const auto r = r_.block(block.first, block.first, block.size, block.size);
    const double shared = block.size > 1 ? r(1, 0) : 0;
    Eigen::Matrix4d sum = Eigen::Matrix4d::Zero();
    Eigen::Vector4d mean = Eigen::Vector4d::Zero();
    double weights = 0;
    for (Index j = 0; j < block.size; j++) {
      if (!(r.col(j).tail(block.size - j - 1).array() == shared).all() || !(r(j, j) > shared && shared >= 0)) {
        return false;
      }
      const Index row = block.first + j;
      const Eigen::Vector4d a(h_(0, row), h_(1, row), h_(2, row), v_(row));
      const double weight = 1 / (r(j, j) - shared);
      sum.noalias() += weight * a * a.transpose();
      mean += weight * a;
      weights += weight;
    }
    information += sum - shared / (1 + shared * weights) * mean * mean.transpose();
    return true;
  }

  // Replaces the blocks of the position alone with three rows of unit noise, which are numbered after the given ones.
  void compress() {
    Eigen::Matrix4d information = Eigen::Matrix4d::Zero();
    const auto absorbed = [&](const Block& block) {
      return touchesOnlyPosition(block) && addInformation(block, information);
    };
    work_.blocks.erase(std::remove_if(work_.blocks.begin(), work_.blocks.end(), absorbed), work_.blocks.end());
    const Eigen::LLT<Eigen::Matrix3d> factor(information.topLeftCorner<3, 3>());
    if (factor.info() != Eigen::Success) {
      findBlocks();
      return;
    }
    const Eigen::Vector3d innovations = factor.matrixL().solve(information.topRightCorner<3, 1>());
    for (Index j = 0; j < kPosition; j++) {
      for (Index i = j; i < kPosition; i++) {
        work_.partials.push_back({i, factor.matrixLLT()(i, j)});
      }
      work_.starts.push_back(work_.partials.size());
      work_.innovations.push_back(innovations(j));
    }
    work_.blocks.insert(work_.blocks.begin(), {r_.rows(), kPosition});
  }

  bool applySparse() {
    Index left = std::accumulate(work_.blocks.begin(), work_.blocks.end(), Index{0},
                                 [](Index rows, const Block& block) { return rows + block.size; });
    for (auto block = work_.blocks.begin(); left > 0;) {
      const auto first = block;
      Index m = 0;
      while (m < left && (m < kStageRows || left - m < kLastStageRows)) {
        m += (block++)->size;
      }
      Scratch f = work_.cross.shape(n_ + 1, m);
      Scratch s = work_.innovation_covariance.shape(m, m);
      s.setZero();
      Index column = 0;
      for (auto next = first; next != block; column += (next++)->size) {
        project(*next, column, f, s);
      }
      if (!eliminate(f, s)) {
        return false;
      }
      left -= m;
    }
    return true;
  }

  // F = P H over what the earlier stages explain less v', and S = H'F + R.
  void project(const Block& block, Index column, Scratch& f, Scratch& s) {
    if (block.first < r_.rows()) {
      s.block(column, column, block.size, block.size) = r_.block(block.first, block.first, block.size, block.size);
    } else {
      s.block(column, column, block.size, block.size).setIdentity();
    }
    for (Index row = block.first, j = column; row < block.first + block.size; row++, j++) {
      const Partial* begin = work_.partials.data() + work_.starts[row];
      const Partial* end = begin + (work_.starts[row + 1] - work_.starts[row]);
      if (end - begin == 5) {  // a double difference of phases
        f.col(j) = begin[0].value * p_.col(begin[0].state) + begin[1].value * p_.col(begin[1].state) +
                   begin[2].value * p_.col(begin[2].state) + begin[3].value * p_.col(begin[3].state) +
                   begin[4].value * p_.col(begin[4].state);
      } else {
        f.col(j).setZero();
        for (const Partial* h = begin; h != end; h++) {
          f.col(j) += h->value * p_.col(h->state);
        }
      }
      for (const Partial* h = begin; h != end; h++) {
        s.row(j).head(j + 1) += h->value * f.row(h->state).head(j + 1);
      }
      f(n_, j) -= work_.innovations[row];
    }
  }

  bool applyDense() {
    for (auto block = work_.blocks.begin(); block != work_.blocks.end();) {
      const Index first = block->first;
      Index m = 0;
      while (block != work_.blocks.end() && m < kDenseStageRows) {
        m += (block++)->size;
      }
      Scratch f = work_.cross.shape(n_ + 1, m);
      Scratch s = work_.innovation_covariance.shape(m, m);
      f.noalias() = p_.leftCols(n_) * h_.middleCols(first, m);
      f.row(n_) -= v_.middleRows(first, m).transpose();
      s.triangularView<Eigen::Lower>() = r_.block(first, first, m, m);
      s.triangularView<Eigen::Lower>() += h_.middleCols(first, m).transpose() * f.topRows(n_);
      if (!eliminate(f, s)) {
        return false;
      }
    }
    return true;
  }

  // With S = L L' and W = F inv(L)': P -= W W'.
  bool eliminate(Scratch& f, Scratch& s) {
    const Index m = s.rows();
    if (m > kLargestSmallStage) {
      const Eigen::LLT<Eigen::Ref<MatrixXd>> factor(s);
      if (factor.info() != Eigen::Success) {
        return false;
      }
      factor.matrixU().solveInPlace<Eigen::OnTheRight>(f);
    } else {
      for (Index j = 0; j < m; j++) {
        for (Index k = 0; k < j; k++) {
          const double multiple = s(j, k);
          for (Index i = j; i < m; i++) {
            s(i, j) -= multiple * s(i, k);
          }
        }
        if (!(s(j, j) > 0)) {
          return false;
        }
        const double scale = 1 / std::sqrt(s(j, j));
        s.col(j).tail(m - j) *= scale;
        f.col(j).noalias() -= f.leftCols(j) * s.row(j).head(j).transpose();
        f.col(j) *= scale;
      }
    }
    if (n_ <= kLargestFullProduct) {
      p_.leftCols(n_).noalias() -= f * f.topRows(n_).transpose();
    } else {
      p_.selfadjointView<Eigen::Lower>().rankUpdate(f, -1);
      p_.triangularView<Eigen::StrictlyUpper>() = p_.transpose();
    }
    return true;
  }

  Workspace& work_;
  const Input& h_;
  const Input& v_;
  const Input& r_;
  const Index n_;

  // P, bordered by the correction to x.
  Scratch p_;
};

int update(double* x, double* p, const double* h, const double* v, const double* r, int n, int m, bool plain) {
  static thread_local Workspace work;
  const Input design(h, n, m);
  const Input innovations(v, m, 1);
  const Input noise(r, m, m);
  return m == 0 || Update(work, design, innovations, noise).apply({x, n}, {p, n, n}, plain) ? 0 : -1;
}

}  // namespace

extern "C" int filter(double* x, double* p, const double* h, const double* v, const double* r, int n, int m) {
  return update(x, p, h, v, r, n, m, false);
}

extern "C" int filter_plain(double* x, double* p, const double* h, const double* v, const double* r, int n, int m) {
  return update(x, p, h, v, r, n, m, true);
}
