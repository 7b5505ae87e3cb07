#include "core/formats/telling.hpp"
#include "core/wording/wording.hpp"
#include "widgets/handout/handout_figure.hpp"
#include "widgets/marks.hpp"
#include "widgets/pictures/legend.hpp"
#include "widgets/plain_text.hpp"
#include "widgets/steps/step_text.hpp"

#include <QCryptographicHash>
#include <QFile>
#include <QFontInfo>
#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <stdexcept>
#include <utility>

// Outside our namespace, where the macro would look for its function in vain.
static void loadPageFiles() {
    Q_INIT_RESOURCE(handout);
}

namespace proofwalk {
namespace {

using Kind = HandoutSection::Kind;

/// Characters of SVG, after which steps and the steps of cases get no more pictures.
constexpr qsizetype mostDrawn = 24'000'000;
constexpr std::size_t mostCasePictures = 300;
/// A picture is laid out small, and shown this much larger where there is room.
constexpr double enlargement = 1.3;
/// The four roles fit on one line of this.
constexpr double narrowestLegend = 500;

QString pageFile(const char* name) {
    static std::once_flag loaded;
    std::call_once(loaded, loadPageFiles);
    QFile file(QStringLiteral(":/handout/") + QLatin1String(name));
    if (!file.open(QIODevice::ReadOnly | QIODevice::Text))
        throw std::logic_error(std::string(name) + " is not compiled in");
    return QString::fromUtf8(file.readAll());
}

/// Replaces each {{key}} in one pass, so that nothing inside a value is taken for a key.
QString filledIn(const QString& form, const std::map<QString, QString>& values) {
    QString page;
    qsizetype done = 0;
    for (qsizetype open = form.indexOf(u"{{"); open >= 0; open = form.indexOf(u"{{", done)) {
        const qsizetype close = form.indexOf(u"}}", open);
        page += form.mid(done, open - done) + values.at(form.mid(open + 2, close - open - 2));
        done = close + 2;
    }
    return page + form.mid(done);
}

QString hashOf(const QString& text) {
    return QString::fromLatin1(
        QCryptographicHash::hash(text.toUtf8(), QCryptographicHash::Sha256).toBase64());
}

/// An element around plain text, or nothing if there is no text.
QString element(const char* tag, const char* className, const QString& text) {
    if (text.isEmpty())
        return {};
    return QStringLiteral(R"(<%1 class="%2">%3</%1>)")
        .arg(QLatin1String(tag), QLatin1String(className), text.toHtmlEscaped());
}

QString idOf(const HandoutSection& section) {
    if (section.kind == Kind::Opening)
        return QStringLiteral("summary");
    return (section.kind == Kind::Step ? QStringLiteral("step-%1") : QStringLiteral("solution-%1"))
        .arg(section.number);
}

QString verdictOf(const Step& step) {
    return element("span", step.checked && !step.opaque ? "verdict" : "verdict doubtful", verdictLabel(step));
}

QString folded(const QString& summary, const QString& markup, bool open = false) {
    return QStringLiteral("<details%1>%2%3</details>")
        .arg(open ? QStringLiteral(" open") : QString(), element("summary", "fold", summary), markup);
}

QString listOf(const HandoutList& list) {
    static constexpr std::array roles{"known", "used", "derived", "conflict"};
    QString markup = QStringLiteral(R"(<div>%1<ul class="%2">)")
                         .arg(element("h4", "kind", list.heading),
                              QLatin1String(roles.at(static_cast<std::size_t>(list.role))));
    for (const HandoutItem& item : list.items) {
        markup += QStringLiteral("<li>") + item.text.toHtmlEscaped() + element("span", "detail", item.detail);
        if (item.step > 0)
            markup += QStringLiteral(R"( <a href="#step-%1">%2</a>)")
                          .arg(QString::number(item.step),
                               HandoutText::tr("step %1").arg(item.step).toHtmlEscaped());
        markup += u"</li>";
    }
    return markup + QStringLiteral("</ul></div>");
}

QString tableOf(const Ledger& ledger, const Step& step) {
    using Line = AccountLine::Kind;
    QString markup = QStringLiteral(R"(<table class="ledger">)");
    if (!ledger.counted.empty())
        markup += element("caption", "remark", HandoutText::tr("Counting %1").arg(plainLine(ledger.counted)));
    const auto escaped = [](const std::string& text) { return plainLine(text).toHtmlEscaped(); };
    for (const AccountLine& line : accountOf(ledger)) {
        if (line.kind == Line::Heading)
            markup += QStringLiteral(R"(<tr><th colspan="3" class="%1">%2</th></tr>)")
                          .arg(QLatin1String(!line.side        ? "links"
                                             : *line.side == 0 ? "side first"
                                                               : "side second"),
                               escaped(line.source));
        else
            markup += QStringLiteral(R"(<tr class="%1"><td>%2</td><td>%3</td><td>%4</td></tr>)")
                          .arg(QLatin1String(line.kind == Line::Total ? "total" : "row"),
                               escaped(line.source), escaped(line.says), escaped(line.amount));
    }
    return markup + QStringLiteral(R"(<tr><td colspan="3" class="outcome%1">%2</td></tr></table>)")
                        .arg(QLatin1String(step.isContradiction() ? " clash" : ""), escaped(ledger.outcome));
}

QString overviewOf(const std::vector<HandoutItem>& chapters) {
    QString items;
    for (const HandoutItem& chapter : chapters) {
        items +=
            QStringLiteral("<li>") + chapter.text.toHtmlEscaped() + u' ' +
            (chapter.step == 0 ? element("span", "remark", chapter.detail)
                               : QStringLiteral(R"(<a href="#step-%1">%2</a>)")
                                     .arg(QString::number(chapter.step), chapter.detail.toHtmlEscaped())) +
            QStringLiteral("</li>");
    }
    return items.isEmpty() ? items : QStringLiteral(R"(<ol class="overview">%1</ol>)").arg(items);
}

class PageWriter {
public:
    PageWriter(const Handout& handout, const Budget& budget) : handout_(handout), budget_(budget) {}

    void add(const HandoutSection& section) {
        const QString id = idOf(section);
        const Step* const step = section.step;
        const bool clash = step != nullptr && step->isContradiction();
        if (!section.chapterText.isEmpty()) {
            contents_ += element("li", "chapter", section.chapterText) + u'\n';
            sections_ += QStringLiteral(R"(<h2 class="chapter" id="chapter-%1">%2</h2>)")
                             .arg(QString::number(section.chapter), section.chapterText.toHtmlEscaped()) +
                         u'\n';
        }
        contents_ +=
            QStringLiteral(R"(<li><a href="#%1"%2>%3 %4</a></li>)")
                .arg(id,
                     step == nullptr ? QStringLiteral(R"( class="main")")
                     : clash         ? QStringLiteral(R"( class="clash")")
                                     : QString(),
                     element("span", "number", step != nullptr ? QString::number(section.number) : QString()),
                     element("span", "label", section.label)) +
            u'\n';
        sections_ +=
            QStringLiteral(R"(<section id="%1"><header>%2%3</header>)")
                .arg(id,
                     element(section.chapter > 0 ? "h3" : "h2", clash ? "clash" : "plain", section.heading),
                     step != nullptr ? verdictOf(*step) : QString());
        sections_ += element("p", section.repeats && step != nullptr ? "sentence again" : "sentence",
                             section.sentence);
        sections_ += overviewOf(section.chapters) + element("p", "remark", section.remark);
        sections_ +=
            section.repeats && step == nullptr ? uR"(<div class="body again">)" : uR"(<div class="body">)";
        if (section.ledger)
            sections_ +=
                tableOf(*section.ledger, step != nullptr ? *step : handout_.explanation->steps.front());
        if (section.scene && (step == nullptr || clash || drawn_ < mostDrawn))
            sections_ += figureOf(*section.scene, section.kind, section.label);
        else if (step != nullptr)
            sections_ +=
                element("p", "remark", HandoutText::tr("The picture is left out to keep this file small."));
        sections_ += uR"(<div class="parts">)";
        for (const HandoutList& list : section.lists)
            sections_ += listOf(list);
        if (!section.values.isEmpty())
            sections_ += folded(HandoutText::tr("All values"), element("p", "values", section.values));
        sections_ += u"</div></div>";
        if (step != nullptr && step->breakdown)
            sections_ += casesOf(*step);
        sections_ += u"</section>\n";
    }

    QByteArray finish() const {
        const QString family =
            QFontInfo(handout_.style.font).family().remove(QRegularExpression(QStringLiteral("[^\\w -]")));
        const QString style = pageFile("page.css") + drawings_.rules() +
                              QStringLiteral(R"(svg{font-family:"%1",Verdana,sans-serif})").arg(family);
        const QString script = pageFile("page.js");
        std::map<QString, QString> values{
            {"title", handoutTitle(handout_)},         {"steps", HandoutText::tr("Steps")},
            {"previous", HandoutText::tr("Previous")}, {"next", HandoutText::tr("Next")},
            {"all", HandoutText::tr("Show all")},      {"credit", HandoutText::tr("Made with Proofwalk")}};
        for (auto& [key, text] : values)
            text = text.toHtmlEscaped();
        values.insert({{"style", style},
                       {"styleHash", hashOf(style)},
                       {"script", script},
                       {"scriptHash", hashOf(script)},
                       {"legends", legends_},
                       {"contents", contents_},
                       {"sections", sections_}});
        return filledIn(pageFile("page.html"), values).toUtf8();
    }

private:
    static QString frameOf(const QRectF& box, double scale) {
        return QStringLiteral(R"(viewBox="0 %1 %2 %3" width="%4" height="%5")")
            .arg(svgNumber(box.top()), svgNumber(box.width()), svgNumber(box.height()),
                 svgNumber(box.width() * scale), svgNumber(box.height() * scale));
    }

    /// Each different legend is drawn once.
    QString legendOf(const LegendKeys& keys, double width) {
        QString& markup = legendUses_[{keys, width}];
        if (markup.isEmpty()) {
            const QFont font = sizedFont(scalableFont(handout_.style.font), 12);
            const QRectF box(0, 0, width, legendHeight(width, font, keys));
            const QString id = QStringLiteral("legend-%1").arg(legendUses_.size());
            const auto paint = [&](QPainter& painter) {
                paintLegend(painter, box, Theme::light(), font, keys);
            };
            legends_ += QStringLiteral(R"(<g id="%1">%2</g>)").arg(id, drawings_.draw(paint).elements);
            markup = QStringLiteral(R"(<svg class="legend" aria-hidden="true" %1><use href="#%2"/></svg>)")
                         .arg(frameOf(box, 1), id);
        }
        return markup;
    }

    QString figureOf(const Scene& scene, Kind kind, const QString& label) {
        const HandoutFigure figure(scene, kind, handout_, drawings_);
        drawn_ += figure.svg().size();
        return QStringLiteral(
                   R"(<figure><svg class="picture" role="img" aria-label="%1" %2>%3</svg>%4%5</figure>)")
            .arg(HandoutText::tr("Picture: %1").arg(label).toHtmlEscaped(),
                 frameOf(figure.box(), enlargement), figure.svg(),
                 figure.keys() ? legendOf(*figure.keys(), std::max(narrowestLegend, figure.box().width()))
                               : QString(),
                 element("figcaption", "remark", figure.cutRemark()));
    }

    QString casesOf(const Step& opened) {
        const Model& model = *handout_.model;
        const Breakdown& breakdown = *opened.breakdown;
        QString markup =
            QStringLiteral(R"(<div class="cases">)") + element("p", "split", splitLine(model, opened));
        for (std::size_t index = 0; index < breakdown.cases.size(); ++index) {
            const Case& branch = breakdown.cases[index];
            QString steps;
            for (std::size_t inner = 0; inner < branch.steps.size(); ++inner)
                steps += caseStepOf(opened, branch, inner);
            markup +=
                folded(caseHeading(model, breakdown, index), QStringLiteral("<ol>%1</ol>").arg(steps), true);
        }
        return markup + QStringLiteral("</div>");
    }

    QString caseStepOf(const Step& opened, const Case& branch, std::size_t index) {
        budget_.check();
        const Model& model = *handout_.model;
        const Step& step = branch.steps[index];
        QString markup = QStringLiteral("<li>") + element("span", "words", plainLine(step.text)) + u' ' +
                         verdictOf(step) + element("span", "detail", citationLine(model, step));
        if (!step.tally.empty())
            markup += tableOf(ledgerOf(model, step), step);
        if (++casePictures_ <= mostCasePictures && drawn_ < mostDrawn / 2) {
            markup += folded(HandoutText::tr("Picture"),
                             figureOf(caseScene(handout_.model, opened, branch, index), Kind::Step,
                                      plainLine(conclusionText(model, step))));
        } else if (!std::exchange(casePicturesEnded_, true)) {
            markup +=
                element("p", "remark",
                        HandoutText::tr(
                            "To keep this file small, the steps of cases have no pictures from here on."));
        }
        return markup + (step.breakdown ? casesOf(step) : QString()) + QStringLiteral("</li>");
    }

    const Handout& handout_;
    const Budget& budget_;
    SvgDrawings drawings_;
    std::map<std::pair<LegendKeys, double>, QString> legendUses_;
    QString legends_;
    QString contents_;
    QString sections_;
    qsizetype drawn_ = 0;
    std::size_t casePictures_ = 0;
    bool casePicturesEnded_ = false;
};

} // namespace

QByteArray handoutHtml(const Handout& handout, const Budget& budget) {
    PageWriter page(handout, budget);
    forEachSection(handout, budget, [&](const HandoutSection& section) { page.add(section); });
    return page.finish();
}

} // namespace proofwalk
