#pragma once

#include "app/window/document/document.hpp"

#include <QMenu>

namespace proofwalk {

/// The methods, with the prover, the effort and the largest step beneath them.
class MethodMenu : public QMenu {
    Q_OBJECT

public:
    explicit MethodMenu(QWidget* parent);

    const ExplainOptions& options() const { return options_; }
    /// Whether the settings change the steps of the chosen method. Effort always counts for breakdowns.
    bool settingsApply() const { return options_.method == "concise"; }
    Prover prover() const { return prover_; }
    /// Turns to a proof method for files that hold a proof, and back for the next that hold none, unless the
    /// user has chosen a method meanwhile. It does not count as a choice.
    void suitFiles(bool holdProof);
    /// As if the user had chosen the default proof method.
    void chooseProofMethod();
    /// Takes the settings of a run in a comparison. It does not count as a choice.
    void adopt(std::string_view method, std::size_t maxStep);

signals:
    /// By the user or to suit the files.
    void methodChanged();
    void methodChosen();
    void settingChosen();

private:
    void setMethod(std::string_view method);
    void addProver();
    void addEffort();
    void addLargestStep();

    ExplainOptions options_;
    Prover prover_ = Prover::BuiltIn;
    /// The method that a proof displaced, if any.
    std::optional<std::string> displaced_;
    QMenu* provers_ = nullptr;
    QMenu* largestStep_ = nullptr;
};

} // namespace proofwalk
