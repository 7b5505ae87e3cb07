#include "core/base/sorted.hpp"
#include "core/formats/telling.hpp"
#include "widgets/handout/handout_pages.hpp"
#include "widgets/marks.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/steps/step_text.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

using Kind = HandoutSection::Kind;
using Paragraphs = std::vector<Paragraph>;

/// At this size the smallest type of a picture is still legible in print.
constexpr double figureScale = 0.66;
constexpr double smallestScale = 0.55;
constexpr double gutter = 16;
constexpr double narrowestColumn = 220;
constexpr double betweenSections = 20;
constexpr double caseIndent = 30;

QString inlineList(const HandoutList& list) {
    QStringList items;
    for (const HandoutItem& item : list.items)
        items << (item.step > 0 ? HandoutText::tr("%1 (step %2)").arg(item.text, QString::number(item.step))
                                : item.text);
    return list.heading + QStringLiteral(": ") + items.join(QStringLiteral("; ")) + u'.';
}

/// Ligatures would come out of the file as other characters than were searched for.
QFont searchableFont(const QFont& font) {
    QFont plain = scalableFont(font);
    plain.setStyleStrategy(QFont::PreferNoShaping);
    return plain;
}

class PdfWriter {
public:
    PdfWriter(const Handout& handout, const Budget& budget)
        : handout_(handout), budget_(budget), font_(searchableFont(handout.style.font)),
          pages_(handoutTitle(handout), font_) {}

    void add(const HandoutSection& section) {
        if (section.kind == Kind::Opening)
            return addOpening(section);
        if (!section.chapterText.isEmpty())
            addChapter(section);
        if (isShownGiven(section))
            return addGiven(section);
        afterGiven_ = false;
        std::optional<HandoutFigure> figure;
        if (section.scene)
            figure.emplace(*section.scene, section.kind, handout_, measured_);
        Paragraphs words{body(section.repeats ? QString() : section.sentence)};
        if (section.ledger)
            append(words, account(*section.ledger, 0));
        for (const HandoutList& list : section.lists) {
            // The sentence says what is derived.
            if (list.role != Role::Derived)
                words.push_back(note(inlineList(list)));
        }
        if (figure && !figure->cutRemark().isEmpty())
            words.insert(words.end(), {note(figure->cutRemark()), note(section.values)});
        place(&section, words, figure);
        if (section.step != nullptr && section.step->breakdown)
            addCases(*section.step, 0);
    }

    QByteArray finish() { return pages_.finish(); }

private:
    Paragraph body(const QString& text) const { return {text, sizedFont(font_, 13), theme_.ink, 0, 3}; }
    Paragraph note(const QString& text) const {
        return {text, sizedFont(font_, 10), theme_.wash(theme_.ink, 0.72F), 0, 4};
    }

    /// The amounts hang to the left of their rows, in one column.
    Paragraphs account(const Ledger& ledger, double indent) const {
        using Line = AccountLine::Kind;
        const QFont type = sizedFont(font_, 12);
        const QFont bold = sizedFont(font_, 12, true);
        const std::vector<AccountLine> lines = accountOf(ledger);
        double amounts = 0;
        for (const AccountLine& line : lines)
            amounts = std::max(amounts, textWidth(bold, plainLine(line.amount)));
        Paragraphs rows;
        if (!ledger.counted.empty()) {
            rows.push_back(note(HandoutText::tr("Counting %1").arg(plainLine(ledger.counted))));
            rows.back().indent = indent;
        }
        for (const AccountLine& line : lines) {
            const QString text = plainLine(line.says.empty() ? line.source : line.source + ": " + line.says);
            if (line.kind == Line::Heading)
                rows.push_back({.text = text,
                                .font = bold,
                                .colour = theme_.ink,
                                .indent = indent,
                                .spaceAbove = 6,
                                .keepsWithNext = true,
                                .ruled = true});
            else
                rows.push_back({text, line.kind == Line::Total ? bold : type, theme_.ink,
                                indent + amounts + 24, 2, plainLine(line.amount) + QStringLiteral("   ")});
        }
        rows.push_back({plainLine(ledger.outcome), bold, theme_.ink, indent, 8});
        return rows;
    }

    void addChapter(const HandoutSection& section) {
        // Room for the first step too, which seldom needs more.
        constexpr double usualStep = 340;
        const Paragraph heading{section.chapterText, sizedFont(font_, 15, true), theme_.colour(Role::Used), 0,
                                pages_.top() > 0 ? 1.5 * betweenSections : 0};
        pages_.makeRoom(pages_.heightOf(heading, pages_.width()) + usualStep, LegendKeys());
        pages_.write(heading);
        afterGiven_ = false;
    }

    bool isShownGiven(const HandoutSection& section) const {
        const Step* const step = section.step;
        return step != nullptr && step->technique == "given" && step->checked && !step->isContradiction() &&
               !step->breakdown && pictureKindOf(*handout_.model).showsGivens;
    }

    /// A line is enough, since the opening picture has shown the givens.
    void addGiven(const HandoutSection& section) {
        if (!std::exchange(afterGiven_, true)) {
            pages_.makeRoom(3 * betweenSections);
            pages_.separate(betweenSections);
        }
        pages_.write({section.sentence, sizedFont(font_, 12), theme_.ink, 62, 1,
                      HandoutText::tr("Step %1:").arg(section.number)});
    }

    void addOpening(const HandoutSection& section) {
        pages_.write({handoutTitle(handout_), sizedFont(font_, 22, true), theme_.ink});
        pages_.write({section.sentence, sizedFont(font_, 14), theme_.ink, 0, 6});
        int number = 0;
        for (const HandoutItem& chapter : section.chapters)
            pages_.write({QStringLiteral("%1 (%2)").arg(chapter.text, chapter.detail), sizedFont(font_, 12),
                          theme_.ink, 26, 4, QStringLiteral("%1.").arg(++number)});
        pages_.write(note(section.remark));
        if (section.repeats)
            return;
        std::optional<HandoutFigure> figure;
        if (section.scene)
            figure.emplace(*section.scene, section.kind, handout_, measured_);
        // A large model says little before the first step, and would leave the first page blank.
        if (figure &&
            (!figure->cutRemark().isEmpty() ||
             pages_.top() + 2 * betweenSections + figure->box().height() * figureScale > pages_.capacity({})))
            figure.reset();
        Paragraphs words = section.ledger ? account(*section.ledger, 0) : Paragraphs();
        for (const HandoutList& list : section.lists) {
            constexpr std::size_t mostOnOwnLines = 16;
            if (list.items.size() > mostOnOwnLines) {
                words.push_back(note(inlineList(list)));
                continue;
            }
            words.push_back({list.heading, sizedFont(font_, 12, true), theme_.ink, 0, 3});
            for (const HandoutItem& item : list.items)
                words.push_back({item.text, sizedFont(font_, 11), theme_.ink, 12, 1, QStringLiteral("•")});
        }
        if (figure || !words.empty())
            place(nullptr, words, figure);
    }

    /// The words stand beside the picture if they fit there, else above it. Without a section, no heading.
    void place(const HandoutSection* section, const Paragraphs& words,
               const std::optional<HandoutFigure>& figure) {
        const Step* const step = section != nullptr ? section->step : nullptr;
        const bool clash = step != nullptr && step->isContradiction();
        const Paragraph heading{section != nullptr ? section->heading : QString(), sizedFont(font_, 13, true),
                                clash ? theme_.colour(Role::Conflict) : theme_.ink};
        const double headHeight = betweenSections + pages_.heightOf(heading, pages_.width()) + 2;
        const std::optional<LegendKeys> keys = figure ? figure->keys() : std::nullopt;
        const double capacity = pages_.capacity(keys.value_or(LegendKeys())) - headHeight;
        const QSizeF size = figure ? figure->box().size() : QSizeF(0, 0);
        // Shrunk a little if a page then holds it.
        const double fitting = (capacity - 40) / std::max(1.0, size.height());
        const double scale = fitting < smallestScale ? figureScale : std::min(figureScale, fitting);
        const double figureHeight = size.height() * scale;
        const double left = size.width() * scale + gutter;
        const double column = pages_.width() - left;
        const double besideHeight = figure && column >= narrowestColumn ? heightOf(words, column) : capacity;
        const bool beside = figureHeight < capacity && besideHeight < std::min(capacity, figureHeight + 160);
        const double whole = beside ? std::max(figureHeight, besideHeight)
                                    : heightOf(words, pages_.width()) + 6 + figureHeight;

        // What no page can hold starts where it is, and flows on.
        pages_.makeRoom(headHeight + (whole <= capacity ? whole + 1 : 360), keys);
        pages_.separate(betweenSections);
        if (step != nullptr)
            pages_.writeAtRight(note(verdictLabel(*step)));
        pages_.write(heading);
        const double top = pages_.top() + 2;
        pages_.moveTo(top);
        for (const Paragraph& paragraph : words)
            pages_.write(paragraph, beside ? left : 0);
        if (!figure)
            return;
        const double below = pages_.top();
        pages_.moveTo(beside ? top : below + 6);
        pages_.draw(*figure, beside ? 0 : (pages_.width() - size.width() * scale) / 2, scale);
        if (beside)
            pages_.moveTo(std::max(below, pages_.top()));
    }

    double heightOf(const Paragraphs& words, double width) const {
        double height = 0;
        for (const Paragraph& paragraph : words)
            height += pages_.heightOf(paragraph, width);
        return height;
    }

    void addCases(const Step& opened, double indent) {
        const Model& model = *handout_.model;
        const Breakdown& breakdown = *opened.breakdown;
        const QFont type = sizedFont(font_, 12);
        // However deep the cases go, half of the line is left to write on.
        const double inner = std::min(indent + caseIndent, pages_.width() / 2);
        pages_.write({splitLine(model, opened), type, theme_.ink, indent, 6});
        for (std::size_t index = 0; index < breakdown.cases.size(); ++index) {
            pages_.write({caseHeading(model, breakdown, index),
                          sizedFont(font_, 12, true),
                          theme_.assumed(),
                          indent,
                          6,
                          {},
                          true});
            int number = 0;
            for (const Step& step : breakdown.cases[index].steps) {
                budget_.check();
                const QString doubt = step.checked && !step.opaque ? QString() : u' ' + verdictLabel(step);
                pages_.write({plainLine(step.text) + doubt, type, theme_.ink, inner, 3,
                              QStringLiteral("%1.").arg(++number)});
                Paragraph cited = note(citationLine(model, step));
                cited.spaceAbove = 0;
                pages_.write(cited, inner);
                for (const Paragraph& row :
                     step.tally.empty() ? Paragraphs() : account(ledgerOf(model, step), inner))
                    pages_.write(row);
                if (step.breakdown)
                    addCases(step, inner);
            }
        }
    }

    const Handout& handout_;
    const Budget& budget_;
    Theme theme_ = Theme::light();
    QFont font_;
    /// Figures find their extent by being drawn.
    SvgDrawings measured_;
    HandoutPages pages_;
    bool afterGiven_ = false;
};

} // namespace

QByteArray handoutPdf(const Handout& handout, const Budget& budget) {
    PdfWriter pdf(handout, budget);
    forEachSection(handout, budget, [&](const HandoutSection& section) { pdf.add(section); });
    return pdf.finish();
}

} // namespace proofwalk
