"""The messages of the browser's scripts, in both languages. They are served as the module words.js."""

from fieldapp.assess.condition import Condition
from fieldapp.survey.members.faces import UPRIGHT_TITLES
from fieldapp.survey.members.section import BEYOND_THE_END, TOO_LARGE
from fieldapp.survey.schema.parsing import COMMA, NOT_A_NUMBER
from fieldapp.survey.schema.problems import MESSAGES, METRES, REQUIRED
from fieldapp.working import Text

WORDS = {
    **{condition.value: condition.label for condition in Condition},
    **{f"upright.{key}": title for key, title in UPRIGHT_TITLES.items()},
    "ungraded": Text("Defects, not graded yet", "有缺陷，待评定"),
    "stale": Text("Being assessed", "正在评定"),
    "inPart": Text(", seen in part", "（部分可见）"),
    "counts": Text(
        "{whole} examined, {part} seen in part, {none} out of reach, {left} left",
        "已勘察 {whole}，部分可见 {part}，无法查看 {none}，未查看 {left}",
    ),
    "left": Text("{n} left", "还有 {n} 个"),
    "noneLeft": Text("all visited", "已全部查看"),
    "anotherRound": Text("Go round again", "重新巡查"),
    "recorded": Text("Recorded: {what}", "已记录：{what}"),
    "waiting": Text("Waiting", "待上传"),
    "refused": Text("Refused", "未被接受"),
    "sent": Text("Sent", "已上传"),
    "update": Text("Change", "修改"),
    "delete": Text("Deletion", "删除"),
    "restore": Text("Undo of a deletion", "撤销删除"),
    "photo": Text("Photo", "照片"),
    "outOfDate": Text("Out of date", "待更新"),
    "count": Text("Not sent yet: {n}. Oldest: {age}.", "{n} 条记录尚未上传，最早的录于 {age}。"),
    "countRefused": Text("Refused: {n}.", "其中 {n} 条未被接受。"),
    "others": Text(
        "Entered by {names}, and waiting for their sign-in: {n}.",
        "{names}录入的 {n} 条记录须由其本人登录后上传。",
    ),
    "unreachable": Text(
        "The server cannot be reached. Entries will be sent as soon as it is back.",
        "无法连接服务器，恢复后将自动上传。",
    ),
    "busy": Text(
        "The server cannot store anything now: its database is busy or its disk is full. Sending goes "
        "on by itself.",
        "服务器暂时无法保存：数据库繁忙或磁盘已满。恢复后将自动上传。",
    ),
    "tooLarge": Text(
        "The server or its proxy takes nothing this large.", "内容过大，服务器或其代理不予接收。"
    ),
    "saved": Text("Saved: {what}", "已保存：{what}"),
    "kept": Text("Kept on this device until it can be sent: {what}", "已存于本机，稍后自动上传：{what}"),
    "deleted": Text("Deleted: {what}", "已删除：{what}"),
    "notKept": Text(
        "Not saved: the server cannot take it now, and this device cannot store it. Leave this page "
        "open and try again.",
        "未能保存：服务器暂时无法接收，本机也无法存储。请勿关闭本页，稍后重试。",
    ),
    "fileUnreadable": Text("{name} could not be read. Add it again.", "无法读取 {name}，请重新添加。"),
    "held": Text("Photos not saved yet: {n}.", "{n} 张照片尚未保存。"),
    "part": Text("Save part {n} of {of} ({size} MB)", "保存第 {n} 份，共 {of} 份（{size} MB）"),
    "saveEachPart": Text(
        "The rescue file has {n} parts. Save each of them, one after the other.",
        "待传记录文件分为 {n} 份，请逐一点击保存。",
    ),
    "noStorage": Text(
        "That could not be done: this device’s storage does not answer or is full. Try again in a moment.",
        "操作未完成：本机存储暂无响应或空间已满。请稍后重试。",
    ),
    "noRescueFile": Text(
        "The rescue file could not be made. Your entries are still on this device. Try again.",
        "未能生成待传记录文件。记录仍在本机，请重试。",
    ),
    "required": REQUIRED,
    "notANumber": NOT_A_NUMBER,
    "comma": COMMA,
    "ge": MESSAGES["greater_than_equal"],
    "gt": MESSAGES["greater_than"],
    "le": MESSAGES["less_than_equal"],
    "lt": MESSAGES["less_than"],
    "metres": METRES,
    "beyondTheEnd": BEYOND_THE_END,
    "backwards": Text("The end must lie beyond the start.", "终点必须大于起点。"),
    "noRoom": TOO_LARGE,
    "high": Text("High", "偏高"),
    "unlisted": Text(
        "The code does not list “{species}”. Tap a listed species if you mean one, or choose a strength "
        "class. Until then its capacity cannot be checked.",
        "规范未列出“{species}”。若是所列树种之一，请点选；否则请选择强度等级。未选定前无法验算承载力。",
    ),
    "placedUpright": Text(
        "{face}, {x} mm above the foot. Now tap the kind of defect.", "{face}，距柱脚 {x} mm。请点缺陷类型。"
    ),
    "draft": Text("Your draft is back. It has not been saved.", "已恢复草稿，尚未保存。"),
    "lastUsed": Text("Filled in from your last entry. Check it.", "已带入上一条记录的内容，请核对。"),
    "again": Text(
        "Type today’s measurements. They replace those of earlier days, which stay on the record.",
        "请填写今天的实测值。它将取代此前各日的数据，原记录仍留档。",
    ),
    "placed": Text("{face}, {x} mm. Now tap the kind of defect.", "{face}，距起端 {x} mm。请点缺陷类型。"),
    "placedFace": Text("{face}. Now choose the kind of defect.", "{face}。请选择缺陷类型。"),
    "move": Text(
        "Tap a face to move it. For a stretch, tap its start and then its end.",
        "点展开图可改位置；有范围的缺陷先点起点，再点终点。",
    ),
    "discard": Text(
        "Discard this entry for good? Save a rescue file first if you may need it.",
        "确定永久丢弃这条记录吗？如仍可能用到，请先导出待传记录文件。",
    ),
    "signOut": Text(
        "Entries not sent yet: {n}. They stay on this device, and are sent only when you sign in here "
        "again. Sign out?",
        "尚有 {n} 条记录未上传。它们将留在本机，须您在本机再次登录后才会上传。仍要退出吗？",
    ),
    "signOutUnread": Text(
        "This device’s storage does not answer, and may hold entries that are not sent yet. They are sent "
        "only when you sign in here again. Sign out?",
        "本机存储暂无响应，其中可能还有未上传的记录，须您在本机再次登录后才会上传。仍要退出吗？",
    ),
    "copying": Text(
        "Taking the project offline: {done} of {total} pages", "正在下载离线内容：{done} / {total} 页"
    ),
    "copied": Text("Ready for use offline.", "已可离线使用。"),
    "copyStopped": Text(
        "The offline copy is not complete. It goes on when the server can be reached.",
        "离线内容尚未下载完，连接恢复后将继续。",
    ),
    "copyFull": Text(
        "The offline copy is not complete: this device has no room for it.",
        "本机存储空间不足，离线内容未下载完。",
    ),
    "noWorker": Text(
        "Offline mode is off: this browser does not trust the server’s certificate, or is in private mode.",
        "离线模式未启用：浏览器不信任服务器证书，或处于无痕模式。",
    ),
}
