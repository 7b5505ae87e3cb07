#pragma once

#include "widgets/handout/handout.hpp"

#include <QCoreApplication>

#include <functional>
#include <optional>
#include <vector>

// What a handout says, whatever its format. All text is plain and on one line.
namespace proofwalk {

class HandoutText {
    Q_DECLARE_TR_FUNCTIONS(proofwalk::Handout)
};

struct HandoutItem {
    QString text;
    /// The notation and the place in the source, for a constraint.
    QString detail;
    /// For a fact, the step that gave it, from 1; 0 if none did.
    std::size_t step = 0;
};

struct HandoutList {
    QString heading;
    Role role = Role::Known;
    std::vector<HandoutItem> items;
};

struct HandoutSection {
    enum class Kind : std::uint8_t { Opening, Step, Solution };

    Kind kind = Kind::Opening;
    /// From 1, among those of its kind.
    std::size_t number = 0;
    /// A few words for a table of contents.
    QString label;
    QString heading;
    QString sentence;
    /// The sentence of a step repeats the summary, or the ledger and picture of the opening are those of the
    /// only step. Where both are in sight, these are left out.
    bool repeats = false;
    /// The chapter that a step is in, from 1, if chapters are headed; its text comes with its first step.
    std::size_t chapter = 0;
    QString chapterText;
    /// In the opening: each chapter, with its steps as the detail.
    std::vector<HandoutItem> chapters;
    std::shared_ptr<const Ledger> ledger;
    /// What the reader should know about the handout itself.
    QString remark;
    std::vector<HandoutList> lists;
    /// A solution in words.
    QString values;
    const Step* step = nullptr;
    /// Absent if the section has no picture.
    std::optional<Scene> scene;
};

/// Beyond this many steps only the last has a picture.
constexpr std::size_t mostStepPictures = 500;

QString handoutTitle(const Handout& handout);
/// The constraints of a step inside a case, or nothing if it has none or its ledger names them.
QString citationLine(const Model& model, const Step& step);
/// What the cases of a step are, unless its sentence has said so.
QString splitLine(const Model& model, const Step& step);
/// The heading of case `index`, from 0.
QString caseHeading(const Model& model, const Breakdown& breakdown, std::size_t index);

/// The opening, the steps and the solutions, in order and one at a time, since each scene holds the domains
/// of the whole model. Reports progress, and throws `Interrupted`.
void forEachSection(const Handout& handout, const Budget& budget,
                    const std::function<void(const HandoutSection&)>& visit);

} // namespace proofwalk
