#pragma once

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QUrl>

#include <stdexcept>

#include <unistd.h>

namespace proofwalk {

/// One tab of a headless Chromium, driven over its DevTools pipe, which needs no port and no driver.
/// Failures throw `std::runtime_error`.
class Browser {
public:
    /// Empty if there is none.
    static QString program() {
        const QString usual = QStandardPaths::findExecutable("chromium");
        return usual.isEmpty() ? QStandardPaths::findExecutable("google-chrome") : usual;
    }

    Browser() {
        // Chromium reads commands from descriptor 3 and answers on 4.
        QStringList arguments{"-c",
                              R"(exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1)",
                              program(),
                              "--headless",
                              "--disable-gpu",
                              "--disable-quic",
                              "--no-first-run",
                              "--disable-background-networking",
                              "--disable-component-update",
                              "--disable-sync",
                              "--remote-debugging-pipe",
                              "--user-data-dir=" + profile_.path()};
        if (::geteuid() == 0)
            arguments << "--no-sandbox";
        process_.start("sh", arguments);
        const QJsonValue tab = call("Target.createTarget", {{"url", "about:blank"}}).value("targetId");
        session_ = call("Target.attachToTarget", {{"targetId", tab}, {"flatten", true}})
                       .value("sessionId")
                       .toString();
        call("Page.enable");
        call("Log.enable");
        call("Runtime.enable");
        resize(1280, 800);
    }

    ~Browser() {
        // It ends when its pipe closes.
        process_.closeWriteChannel();
        process_.waitForFinished(patience);
    }

    QJsonObject call(const QString& method, const QJsonObject& parameters = {}) {
        QJsonObject command{{"id", ++lastId_}, {"method", method}, {"params", parameters}};
        if (!session_.isEmpty())
            command.insert("sessionId", session_);
        process_.write(QJsonDocument(command).toJson(QJsonDocument::Compact) + '\0');
        QJsonObject answer;
        while (answer.value("id") != lastId_)
            answer = receive();
        if (answer.contains("error") || answer.value("result").toObject().contains("exceptionDetails"))
            throw std::runtime_error(QJsonDocument(answer).toJson().toStdString());
        return answer.value("result").toObject();
    }

    void open(const QString& file, const QString& fragment = {}) {
        // By way of a blank page, since a change of fragment alone loads nothing.
        for (const QString& url : {QString("about:blank"), QUrl::fromLocalFile(file).toString() + fragment}) {
            loaded_ = false;
            call("Page.navigate", {{"url", url}});
            while (!loaded_ ||
                   value("location.protocol + document.readyState") != QUrl(url).scheme() + ":complete") {
                if (!loaded_)
                    receive();
            }
        }
    }

    /// Of a JavaScript expression, as text. A promise is awaited.
    QString value(const QString& expression) {
        const QJsonObject result =
            call("Runtime.evaluate",
                 {{"expression", expression}, {"returnByValue", true}, {"awaitPromise", true}});
        return result.value("result").toObject().value("value").toVariant().toString();
    }

    void resize(int width, int height) {
        call("Emulation.setDeviceMetricsOverride",
             {{"width", width}, {"height", height}, {"deviceScaleFactor", 1}, {"mobile", false}});
    }

    void press(const QString& key) {
        for (const char* type : {"rawKeyDown", "keyUp"})
            call("Input.dispatchKeyEvent", {{"type", type}, {"key", key}});
    }

    /// With the mouse, so the element must really be in sight.
    void click(const QString& selector) {
        const QStringList place =
            value("(b => `${b.x + b.width / 2} ${b.y + b.height / 2}`)(document.querySelector(`" + selector +
                  "`).getBoundingClientRect())")
                .split(' ');
        for (const char* type : {"mousePressed", "mouseReleased"})
            call("Input.dispatchMouseEvent", {{"type", type},
                                              {"x", place[0].toDouble()},
                                              {"y", place[1].toDouble()},
                                              {"button", "left"},
                                              {"clickCount", 1}});
    }

    /// Script errors, refusals under the page's security policy, and failed loads.
    const QString& complaints() const { return complaints_; }

private:
    QJsonObject receive() {
        while (!pending_.contains('\0')) {
            if (process_.bytesAvailable() == 0 && !process_.waitForReadyRead(patience))
                throw std::runtime_error("Chromium does not answer");
            pending_ += process_.readAll();
        }
        const QByteArray text = pending_.left(pending_.indexOf('\0'));
        pending_.remove(0, text.size() + 1);
        QJsonObject message = QJsonDocument::fromJson(text).object();
        const QString event = message.value("method").toString();
        loaded_ = loaded_ || event == "Page.loadEventFired";
        if (event == "Log.entryAdded" || event == "Runtime.exceptionThrown")
            complaints_ += QString::fromUtf8(text);
        return message;
    }

    static constexpr int patience = 120'000;
    QTemporaryDir profile_;
    QProcess process_;
    QByteArray pending_;
    QString session_;
    QString complaints_;
    int lastId_ = 0;
    bool loaded_ = false;
};

} // namespace proofwalk
