<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fa" sourcelanguage="en">
<context>
<name>Reliefplan</name>
<message><source>"%1" has no limit on the number of such sites.</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>«%1» برای تعداد چنین محل‌هایی سقفی ندارد.</translation></message>
<message><source>"%1" is a section of settings, not a value.</source><extracomment>%1 name</extracomment><translation>«%1» بخشی از تنظیمات است، نه یک مقدار.</translation></message>
<message><source>"%1" is not a table of sites.</source><extracomment>%1 words</extracomment><translation>«%1» جدول محل‌ها نیست.</translation></message>
<message><source>% of today's</source><translation>درصدِ مقدار کنونی</translation></message>
<message><source>%1 %2</source><translation>%1 %2</translation></message>
<message><source>%1 %2 (HTTP %3).</source><extracomment>%1 name, %2 words, %3 words</extracomment><translation>%1 %2 (HTTP %3).</translation></message>
<message><source>%1 %2 are open, over the limit</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 number</translatorcomment><translation>%1 مورد از %2 فعال است، بیش از سقف</translation></message>
<message><source>%1 %2 are required, and the limit is %3.</source><extracomment>%1 number, %2 words, %3 words</extracomment><translation>%1 مورد از %2 الزامی است و سقف مجاز %3 است.</translation></message>
<message><source>%1 %2 km</source><extracomment>%1 name, %2 number</extracomment><translation>%1 %2 کیلومتر</translation></message>
<message><source>%1 %2 m</source><extracomment>%1 name, %2 number</extracomment><translation>%1 %2 متر</translation></message>
<message><source>%1 %2 more %3</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%1 number</translatorcomment><translation>افزایش %3 به اندازه %1 %2</translation></message>
<message><source>%1 (%2 km²)</source><extracomment>%1 words, %2 number</extracomment><translatorcomment>%1 name, %2 number</translatorcomment><translation>%1 (%2 کیلومتر مربع)</translation></message>
<message><source>%1 (%2)</source><translation>%1 (%2)</translation></message>
<message><source>%1 (%2) is empty, so there is no such limit at %3: %4.</source><extracomment>%1 words, %2 name, %3 words, %4 names</extracomment><translation>%1 (%2) خالی است، پس در %3 چنین سقفی وجود ندارد: %4.</translation></message>
<message><source>%1 (%2) is empty, so there is no such limit at any %3.</source><extracomment>%1 words, %2 name, %3 words</extracomment><translation>%1 (%2) خالی است، پس در هیچ %3 چنین سقفی وجود ندارد.</translation></message>
<message><source>%1 (%2, %3 km²)</source><extracomment>%1 name, %2 words, %3 number</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 (%2، %3 کیلومتر مربع)</translation></message>
<message><source>%1 (in %2)</source><extracomment>%1 name, %2 words</extracomment><translation>%1 (به %2)</translation></message>
<message><source>%1 (model-translated)</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 (ترجمه مدل هوش مصنوعی)</translation></message>
<message><source>%1 (row %2)</source><extracomment>%1 name, %2 words</extracomment><translation>%1 (ردیف %2)</translation></message>
<message><source>%1 (row %2, mainly %3)</source><extracomment>%1 name, %2 number, %3 words</extracomment><translatorcomment>%1 name, %2 number, %3 names</translatorcomment><translation>%1 (ردیف %2، عمدتاً %3)</translation></message>
<message><source>%1 Intensity %2 to %3. %4</source><extracomment>%1 words, %2 number, %3 number, %4 words</extracomment><translation>%1 شدت %2 تا %3. %4</translation></message>
<message><source>%1 Not imported into %2: %3 of %4.</source><extracomment>%1 words, %2 words, %3 words, %4 name</extracomment><translation>%1 در %2 وارد نشد: %3 از %4.</translation></message>
<message><source>%1 This is the best found before that.</source><extracomment>%1 words</extracomment><translation>%1 این بهترین نتیجه‌ای است که پیش از آن یافت شد.</translation></message>
<message><source>%1 This is the best plan found before that.</source><extracomment>%1 words</extracomment><translation>%1 این بهترین طرحی است که پیش از آن یافت شد.</translation></message>
<message><source>%1 against %2</source><extracomment>%1 name, %2 name</extracomment><translatorcomment>%1 words, %2 words</translatorcomment><translation>%1 در برابر %2</translation></message>
<message><source>%1 and %2</source><translation>%1 و %2</translation></message>
<message><source>%1 and %2 are different areas.</source><extracomment>%1 name, %2 name</extracomment><translation>%1 و %2 دو ناحیه متفاوت‌اند.</translation></message>
<message><source>%1 at %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 با %2</translation></message>
<message><source>%1 at %2 improve %3 by %4, on average over the scenarios.</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>با %1 در %2، %3 به طور میانگین در سناریوها به اندازه %4 بهبود می‌یابد.</translation></message>
<message><source>%1 at %2 improve %3 by %4.</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>با %1 در %2، %3 به اندازه %4 بهبود می‌یابد.</translation></message>
<message><source>%1 at %2 min</source><extracomment>%1 name, %2 number</extracomment><translation>%1 با %2 دقیقه</translation></message>
<message><source>%1 at %2 serve %3, on average over the scenarios.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>با %1 در %2، به طور میانگین در سناریوها به %3 رسیدگی می‌شود.</translation></message>
<message><source>%1 at %2 serve %3.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>با %1 در %2، به %3 رسیدگی می‌شود.</translation></message>
<message><source>%1 at transfer points</source><extracomment>%1 words</extracomment><translation>%1 در نقاط انتقال</translation></message>
<message><source>%1 by %2</source><extracomment>%1 words, %2 number</extracomment><translation>%1 به اندازه %2</translation></message>
<message><source>%1 can carry nothing. Give it seats or, on the road, a volume and a weight.</source><extracomment>%1 words</extracomment><translation>%1 چیزی نمی‌تواند حمل کند. به آن صندلی یا، اگر زمینی است، حجم و وزن بدهید.</translation></message>
<message><source>%1 cannot be %2: %3.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translatorcomment>%1 words, %2 name</translatorcomment><translation>%1 نمی‌تواند %2 باشد: %3.</translation></message>
<message><source>%1 cannot be opened: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 باز نمی‌شود: %2.</translation></message>
<message><source>%1 cannot be reached through this network's proxy. Check the proxy's settings, or work from an OSM file.</source><extracomment>%1 name</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 از راه پراکسی این شبکه در دسترس نیست. تنظیمات پراکسی را بررسی کنید، یا با پرونده OSM کار کنید.</translation></message>
<message><source>%1 cannot be reached, since this network's proxy asks for a user name and password. Ask for them, and put them in HTTPS_PROXY (HTTP 407).</source><extracomment>%1 name</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 در دسترس نیست، زیرا پراکسی این شبکه نام کاربری و گذرواژه می‌خواهد. آن‌ها را بگیرید و در HTTPS_PROXY بگذارید (HTTP 407).</translation></message>
<message><source>%1 cannot be reached. Check the internet connection and the server's address, or work from an OSM file.</source><extracomment>%1 name</extracomment><translation>%1 در دسترس نیست. اتصال اینترنت و نشانی سرور را بررسی کنید، یا با پرونده OSM کار کنید.</translation></message>
<message><source>%1 cannot be read: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 خوانده نمی‌شود: %2.</translation></message>
<message><source>%1 cannot be stocked</source><extracomment>%1 name</extracomment><translation>%1 را نمی‌توان ذخیره کرد</translation></message>
<message><source>%1 carries "%2", which is no triage class or commodity.</source><extracomment>%1 words, %2 words</extracomment><translation>%1 «%2» را حمل می‌کند که نه رده تریاژ است و نه کالا.</translation></message>
<message><source>%1 casualties</source><extracomment>%1 number</extracomment><translation>%1 مصدوم</translation></message>
<message><source>%1 casualties, from the areas table.</source><extracomment>%1 number</extracomment><translation>%1 مصدوم، از جدول ناحیه‌ها.</translation></message>
<message><source>%1 could not finish (%2). Try again later, choose a smaller place, or use an OSM file.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%1 name, %2 name</translatorcomment><translation>%1 نتوانست کار را تمام کند (%2). بعداً دوباره تلاش کنید، مکان کوچک‌تری انتخاب کنید یا از پرونده OSM استفاده کنید.</translation></message>
<message><source>%1 counts casualties of area "%2" a second time.</source><extracomment>%1 words, %2 name</extracomment><translation>%1 مصدومان ناحیه «%2» را برای بار دوم می‌شمارد.</translation></message>
<message><source>%1 cut off from the rest of the city by closures: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1 — انسدادها این موارد را از بقیه شهر جدا کرده است: %2.</translation></message>
<message><source>%1 cuts "%2" to "%3", which is no trip of this model. Trips go from an area to a hospital or transfer point, from a transfer point to a hospital, or from a helicopter base to a transfer point.</source><extracomment>%1 words, %2 name, %3 name</extracomment><translation>%1 پیوند «%2» به «%3» را قطع می‌کند که از سفرهای این مدل نیست. سفرها از ناحیه به بیمارستان یا نقطه انتقال، از نقطه انتقال به بیمارستان، یا از پایگاه بالگرد به نقطه انتقال است.</translation></message>
<message><source>%1 did not answer in time. Try again later.</source><extracomment>%1 name</extracomment><translation>%1 به‌موقع پاسخ نداد. بعداً دوباره تلاش کنید.</translation></message>
<message><source>%1 did not answer with OpenStreetMap data. Check the server's address, and whether this network asks you to sign in.</source><extracomment>%1 name</extracomment><translation>%1 با داده‌های OpenStreetMap پاسخ نداد. نشانی سرور را بررسی کنید و ببینید آیا این شبکه ورود به حساب می‌خواهد.</translation></message>
<message><source>%1 does not exist.</source><extracomment>%1 name</extracomment><translation>%1 وجود ندارد.</translation></message>
<message><source>%1 does not offer %2</source><extracomment>%1 name, %2 words</extracomment><translation>%1 کالای %2 را عرضه نمی‌کند</translation></message>
<message><source>%1 does not travel that way</source><extracomment>%1 name</extracomment><translation>%1 از آن مسیر نمی‌رود</translation></message>
<message><source>%1 exists. Replace it?</source><extracomment>%1 name</extracomment><translation>%1 وجود دارد. جایگزین شود؟</translation></message>
<message><source>%1 far from a road, whose times include the way to it: %2.</source><extracomment>%1 words, %2 words</extracomment><translation>%1 — این موارد دور از راه‌اند و زمان رسیدن به راه در زمانشان منظور شده است: %2.</translation></message>
<message><source>%1 fits more than one trip, as ids repeat across tables. Say which in the columns "from_table" and "to_table".</source><extracomment>%1 words</extracomment><translation>%1 با بیش از یک سفر می‌خواند، چون شناسه‌ها در چند جدول تکرار شده‌اند. در ستون‌های «from_table» و «to_table» مشخص کنید کدام‌یک منظور است.</translation></message>
<message><source>%1 fits the areas %2. Give its id.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1 با ناحیه‌های %2 می‌خواند. شناسه آن را بدهید.</translation></message>
<message><source>%1 for %2s</source><extracomment>%1 words, %2 words</extracomment><translation>%1 برای مصدومان %2</translation></message>
<message><source>%1 from %2 to %3 by %4</source><extracomment>%1 words, %2 name, %3 name, %4 words</extracomment><translation>%1 از %2 به %3 با %4</translation></message>
<message><source>%1 from %2, %3 by %4</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 از %2، %3 با %4</translation></message>
<message><source>%1 from %2, where the limit is %3 km. Check the coordinates, their signs and the coordinate system (CRS).</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>در فاصله %1 از %2، در حالی که سقف مجاز %3 کیلومتر است. مختصات، علامت آن‌ها و سامانه مختصات (CRS) را بررسی کنید.</translation></message>
<message><source>%1 from %2.</source><extracomment>%1 words, %2 words</extracomment><translation>در فاصله %1 از %2.</translation></message>
<message><source>%1 gives no casualties for any area.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 برای هیچ ناحیه‌ای مصدومی نمی‌دهد.</translation></message>
<message><source>%1 goes from %2 to %3.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>%1 از %2 به %3 می‌رسد.</translation></message>
<message><source>%1 has %2 above %3.</source><extracomment>%1 words, %2 name, %3 name</extracomment><translation>در %1، مقدار %2 از %3 بیشتر است.</translation></message>
<message><source>%1 has %2 below %3.</source><extracomment>%1 words, %2 name, %3 name</extracomment><translation>در %1، مقدار %2 از %3 کمتر است.</translation></message>
<message><source>%1 has %2 but no %3.</source><extracomment>%1 words, %2 name, %3 name</extracomment><translation>%1 مقدار %2 را دارد اما %3 را ندارد.</translation></message>
<message><source>%1 has %2 columns of its own; the limit is %3.</source><extracomment>%1 words, %2 number, %3 number</extracomment><translation>%1 دارای %2 ستون اختصاصی است؛ سقف مجاز %3 است.</translation></message>
<message><source>%1 has %2 problems:</source><extracomment>%1 words, %2 number</extracomment><translation>%1 دارای %2 اشکال است:</translation></message>
<message><source>%1 has %2 rows of data, but declares %3.</source><extracomment>%1 name, %2 number, %3 number</extracomment><translation>%1 دارای %2 ردیف داده است، اما %3 ردیف اعلام کرده است.</translation></message>
<message><source>%1 has a password. Unzip it first.</source><extracomment>%1 name</extracomment><translation>%1 گذرواژه دارد. نخست آن را از حالت فشرده خارج کنید.</translation></message>
<message><source>%1 has ferries, for travel profiles that allow them: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name, %2 names</translatorcomment><translation>%1 خط شناور دارد، برای شیوه‌های سفری که آن را مجاز بدانند: %2.</translation></message>
<message><source>%1 has more than %2 roads here. Choose a smaller boundary.</source><extracomment>%1 name, %2 number</extracomment><translation>%1 در اینجا بیش از %2 راه دارد. محدوده کوچک‌تری انتخاب کنید.</translation></message>
<message><source>%1 has no %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 دارای %2 نیست</translation></message>
<message><source>%1 has no %2 '%3'. It has %4.</source><extracomment>%1 name, %2 words, %3 words, %4 words</extracomment><translatorcomment>%4 names</translatorcomment><translation>در %1 %2 «%3» وجود ندارد. موارد موجود: %4.</translation></message>
<message><source>%1 has no 'oneway' column, so its streets count as two-way.</source><extracomment>%1 words</extracomment><translation>%1 ستون «oneway» ندارد، پس خیابان‌های آن دوطرفه به شمار می‌آیند.</translation></message>
<message><source>%1 has no beds for reds</source><extracomment>%1 name</extracomment><translation>%1 برای مصدومان قرمز تخت ندارد</translation></message>
<message><source>%1 has no column '%2' to use as '%3'. It has %4.</source><extracomment>%1 words, %2 name, %3 words, %4 words</extracomment><translatorcomment>%4 names</translatorcomment><translation>%1 ستون «%2» را برای استفاده به جای «%3» ندارد. ستون‌های موجود: %4.</translation></message>
<message><source>%1 has no column of road classes, so every line counts as a road, at the travel profile's speed on other roads. If it has one, name it: columns.highway=NAME.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 ستون رده راه ندارد، پس هر خط یک راه به شمار می‌آید، با سرعت شیوه سفر در راه‌های دیگر. اگر چنین ستونی دارد، نامش را بدهید: columns.highway=NAME.</translation></message>
<message><source>%1 has no field %2. Use the event's file grid.xml.</source><extracomment>%1 words, %2 name</extracomment><translation>%1 فیلد %2 را ندارد. از پرونده grid.xml رویداد استفاده کنید.</translation></message>
<message><source>%1 has no intensities, so the map shows its casualties.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 شدتی ندارد، پس نقشه مصدومان آن را نشان می‌دهد.</translation></message>
<message><source>%1 has no journey</source><extracomment>%1 name</extracomment><translation>%1 هیچ سفری ندارد</translation></message>
<message><source>%1 has no polygon to use as a boundary.</source><extracomment>%1 name</extracomment><translation>%1 چندضلعی‌ای برای محدوده ندارد.</translation></message>
<message><source>%1 has no roads inside the boundary or its margin.</source><extracomment>%1 words</extracomment><translation>%1 درون محدوده یا حاشیه آن راهی ندارد.</translation></message>
<message><source>%1 has no roads.</source><extracomment>%1 words</extracomment><translation>%1 هیچ راهی ندارد.</translation></message>
<message><source>%1 has no rows below its header.</source><extracomment>%1 words</extracomment><translation>%1 زیر سرستون‌ها هیچ ردیفی ندارد.</translation></message>
<message><source>%1 has no rows in a sheet named like a table: %2.%3</source><extracomment>%1 name, %2 words, %3 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1 در کاربرگ‌های هم‌نام جدول‌ها هیچ ردیفی ندارد: %2.%3</translation></message>
<message><source>%1 has no rows.</source><extracomment>%1 name</extracomment><translation>%1 هیچ ردیفی ندارد.</translation></message>
<message><source>%1 has several %2s: %3. Choose one.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translatorcomment>%3 names</translatorcomment><translation>%1 چند %2 دارد: %3. یکی را انتخاب کنید.</translation></message>
<message><source>%1 has the id "%2", which is a triage class.</source><extracomment>%1 words, %2 name</extracomment><translation>%1 شناسه «%2» را دارد که نام یک رده تریاژ است.</translation></message>
<message><source>%1 has too few trips to fit.</source><extracomment>%1 name</extracomment><translatorcomment>%1 name</translatorcomment><translation>سفرهای %1 برای برازش کم است.</translation></message>
<message><source>%1 holds %2 MB, and at most %3 MB are read whole. Choose a boundary to cut it to.</source><extracomment>%1 name, %2 number, %3 number</extracomment><translation>حجم %1 برابر %2 مگابایت است و حداکثر %3 مگابایت یک‌جا خوانده می‌شود. محدوده‌ای برای برش آن انتخاب کنید.</translation></message>
<message><source>%1 holds %2 MB; the limit is %3 MB.</source><extracomment>%1 name, %2 number, %3 number</extracomment><translation>حجم %1 برابر %2 مگابایت است؛ سقف مجاز %3 مگابایت است.</translation></message>
<message><source>%1 holds %2 lines, which all rupture together.</source><extracomment>%1 name, %2 number</extracomment><translation>%1 دارای %2 خط است که همه با هم گسیخته می‌شوند.</translation></message>
<message><source>%1 holds %2 of its %3 rows</source><extracomment>%1 words, %2 words, %3 number</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 تنها %2 ردیف از %3 ردیف خود را دارد</translation></message>
<message><source>%1 holds a table with no shapes.</source><extracomment>%1 name</extracomment><translation>%1 جدولی بدون شکل دارد.</translation></message>
<message><source>%1 holds no %2s.</source><extracomment>%1 name, %2 words</extracomment><translation>%1 هیچ %2 ندارد.</translation></message>
<message><source>%1 holds no Shapefile, GeoPackage, GeoJSON or KML file.</source><extracomment>%1 name</extracomment><translation>%1 هیچ پرونده Shapefile، GeoPackage، GeoJSON یا KML ندارد.</translation></message>
<message><source>%1 holds no tiles.</source><extracomment>%1 name</extracomment><translation>%1 هیچ کاشی‌ای ندارد.</translation></message>
<message><source>%1 holds only part of %2, as happens at the edge of an extract. Routes use the parts that it holds (%3).</source><extracomment>%1 name, %2 words, %3 name</extracomment><translatorcomment>%1 name, %2 words, %3 names</translatorcomment><translation>%1 تنها بخشی از %2 را دارد، چنان‌که در لبه برش نقشه پیش می‌آید. مسیرها از بخش‌های موجود استفاده می‌کنند (%3).</translation></message>
<message><source>%1 id</source><extracomment>%1 name</extracomment><translation>شناسه %1</translation></message>
<message><source>%1 in %2 was read as empty.</source><extracomment>%1 words, %2 name</extracomment><translation>%1 در %2 خالی در نظر گرفته شد.</translation></message>
<message><source>%1 in %2%</source><extracomment>%1 words, %2 number</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 در %2 درصد</translation></message>
<message><source>%1 in every scenario</source><extracomment>%1 words</extracomment><translation>%1 در همه سناریوها</translation></message>
<message><source>%1 in scenario %2</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 در سناریوی %2</translation></message>
<message><source>%1 is %2 km from the city, where magnitude %3 would hardly be felt. The city is at latitude %4, longitude %5: check that the two are not swapped.</source><extracomment>%1 words, %2 number, %3 number, %4 number, %5 number</extracomment><translation>%1 در %2 کیلومتری شهر است و بزرگای %3 در این فاصله به‌سختی احساس می‌شود. شهر در عرض %4 و طول %5 است: بررسی کنید که این دو جابه‌جا نشده باشند.</translation></message>
<message><source>%1 is %2, where the input gives %3</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%2 number, %3 number</translatorcomment><translation>%1 برابر %2 است، در حالی که از ورودی %3 به دست می‌آید</translation></message>
<message><source>%1 is above %2</source><extracomment>%1 name, %2 number</extracomment><translation>%1 بیشتر از %2 است</translation></message>
<message><source>%1 is below %2</source><extracomment>%1 name, %2 number</extracomment><translation>%1 کمتر از %2 است</translation></message>
<message><source>%1 is counted in %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 با واحد %2 شمرده شده است</translation></message>
<message><source>%1 is cut short, or is not XML: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 ناقص است یا XML نیست: %2.</translation></message>
<message><source>%1 is cut short. Copy it again.</source><extracomment>%1 name</extracomment><translation>%1 ناقص است. دوباره از آن رونوشت بگیرید.</translation></message>
<message><source>%1 is damaged, has a password, or is not a workbook. Open it in a spreadsheet program and save it again.</source><extracomment>%1 name</extracomment><translation>%1 آسیب دیده است، گذرواژه دارد یا کارپوشه نیست. آن را در یک برنامه صفحه‌گسترده باز و دوباره ذخیره کنید.</translation></message>
<message><source>%1 is damaged, or is not a %2 file.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 آسیب دیده است یا پرونده %2 نیست.</translation></message>
<message><source>%1 is damaged, or is not an MBTiles file.</source><extracomment>%1 name</extracomment><translation>%1 آسیب دیده است یا پرونده MBTiles نیست.</translation></message>
<message><source>%1 is damaged, or is not an OSM file (%2).</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 آسیب دیده است یا پرونده OSM نیست (%2).</translation></message>
<message><source>%1 is damaged, or was not saved by osmnx (%2).</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 آسیب دیده است یا با osmnx ذخیره نشده است (%2).</translation></message>
<message><source>%1 is empty</source><extracomment>%1 name</extracomment><translation>%1 خالی است</translation></message>
<message><source>%1 is empty or 0 today, so list the values to try.</source><extracomment>%1 words</extracomment><translation>%1 اکنون خالی یا 0 است، پس مقدارهای موردنظر را فهرست کنید.</translation></message>
<message><source>%1 is empty, and was taken as %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 خالی است و %2 در نظر گرفته شد.</translation></message>
<message><source>%1 is empty.</source><extracomment>%1 words</extracomment><translation>%1 خالی است.</translation></message>
<message><source>%1 is flown to two hospitals</source><extracomment>%1 words</extracomment><translation>%1 با بالگرد به دو بیمارستان فرستاده می‌شود</translation></message>
<message><source>%1 is merged or not calculated, and has no value.</source><extracomment>%1 name</extracomment><translation>%1 ادغام شده یا محاسبه نشده است و مقداری ندارد.</translation></message>
<message><source>%1 is needed at a hospital, so it must be per casualty.</source><extracomment>%1 words</extracomment><translation>%1 در بیمارستان لازم است، پس باید به ازای هر مصدوم باشد.</translation></message>
<message><source>%1 is needed but shut</source><extracomment>%1 name</extracomment><translation>%1 لازم است اما غیرفعال است</translation></message>
<message><source>%1 is not a ShakeMap grid. Use the event's file grid.xml.</source><extracomment>%1 name</extracomment><translation>%1 شبکه ShakeMap نیست. از پرونده grid.xml رویداد استفاده کنید.</translation></message>
<message><source>%1 is not a file.</source><extracomment>%1 name</extracomment><translation>%1 پرونده نیست.</translation></message>
<message><source>%1 is not a kind of file read here: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1 از نوع پرونده‌هایی که اینجا خوانده می‌شود نیست: %2.</translation></message>
<message><source>%1 is not a kind of file that can be imported.</source><extracomment>%1 name</extracomment><translation>%1 از نوع پرونده‌های قابل ورود نیست.</translation></message>
<message><source>%1 is not a table. Save it as CSV or as an Excel workbook.</source><extracomment>%1 words</extracomment><translation>%1 جدول نیست. آن را به صورت CSV یا کارپوشه اکسل ذخیره کنید.</translation></message>
<message><source>%1 is not allowed</source><extracomment>%1 words</extracomment><translation>%1 مجاز نیست</translation></message>
<message><source>%1 is not an OSM file, so it has no boundaries to choose from.</source><extracomment>%1 name</extracomment><translation>%1 پرونده OSM نیست، پس محدوده‌ای برای انتخاب ندارد.</translation></message>
<message><source>%1 is not named after a table, and was not read.</source><extracomment>%1 name</extracomment><translation>%1 هم‌نام هیچ جدولی نیست و خوانده نشد.</translation></message>
<message><source>%1 is not named after a table, and was not read. Should it be %2%3?</source><extracomment>%1 name, %2 words, %3 name</extracomment><translation>%1 هم‌نام هیچ جدولی نیست و خوانده نشد. آیا منظور %2%3 است؟</translation></message>
<message><source>%1 is not one of %2</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1 هیچ‌یک از %2 نیست</translation></message>
<message><source>%1 is open but unused</source><extracomment>%1 name</extracomment><translation>%1 فعال است اما به کار نرفته است</translation></message>
<message><source>%1 is open in another program, or you may not write there. Nothing was changed. Close it there, or choose another name.</source><extracomment>%1 name</extracomment><translation>%1 در برنامه دیگری باز است، یا اجازه نوشتن در آنجا را ندارید. چیزی تغییر نکرد. آن را در آن برنامه ببندید یا نام دیگری انتخاب کنید.</translation></message>
<message><source>%1 is open in another program, such as QGIS. Close it there, or save under another name.</source><extracomment>%1 name</extracomment><translation>%1 در برنامه دیگری مانند QGIS باز است. آن را در آن برنامه ببندید یا با نام دیگری ذخیره کنید.</translation></message>
<message><source>%1 is over %2, %3</source><extracomment>%1 number, %2 words, %3 number</extracomment><translation>%1 از %2، یعنی %3، بیشتر است</translation></message>
<message><source>%1 is over a limit of %2 in the plugin's rules</source><extracomment>%1 number, %2 number</extracomment><translation>%1 از سقف %2 در قواعد افزونه بیشتر است</translation></message>
<message><source>%1 is too large: the limits are %2 rows and %3 cells, counting the empty ones before the last row and column.</source><extracomment>%1 words, %2 number, %3 number</extracomment><translation>%1 بیش از حد بزرگ است: سقف مجاز %2 ردیف و %3 خانه است، با احتساب خانه‌های خالی پیش از آخرین ردیف و ستون.</translation></message>
<message><source>%1 is used but shut</source><extracomment>%1 words</extracomment><translation>%1 به کار رفته اما غیرفعال است</translation></message>
<message><source>%1 km</source><extracomment>%1 words</extracomment><translation>%1 کیلومتر</translation></message>
<message><source>%1 km of road (%2) is stubs, car parks and one-way dead ends, which places pass over for a network nearby.</source><extracomment>%1 number, %2 number</extracomment><translatorcomment>%1 number, %2 number</translatorcomment><translation>%1 کیلومتر راه (%2) تکه‌راه، پارکینگ و بن‌بست یک‌طرفه است که مکان‌ها به جای آن از شبکه‌ای نزدیک استفاده می‌کنند.</translation></message>
<message><source>%1 lacks %2</source><extracomment>%1 name, %2 words</extracomment><translation>%1 کمبود %2 دارد</translation></message>
<message><source>%1 locked open</source><extracomment>%1 number</extracomment><translation>%1 الزامی</translation></message>
<message><source>%1 locked shut</source><extracomment>%1 number</extracomment><translation>%1 کنارگذاشته</translation></message>
<message><source>%1 m</source><extracomment>%1 number</extracomment><translation>%1 متر</translation></message>
<message><source>%1 map features became %2, because those on the same grounds count once.</source><extracomment>%1 number, %2 words</extracomment><translation>%1 عارضه نقشه به %2 تبدیل شد، چون عارضه‌های یک محوطه یک بار شمرده می‌شوند.</translation></message>
<message><source>%1 may have been changed by another program or window since you opened it. Replacing it loses those changes.</source><extracomment>%1 name</extracomment><translation>ممکن است پس از باز کردن %1، برنامه یا پنجره دیگری آن را تغییر داده باشد. با جایگزینی، آن تغییرها از دست می‌رود.</translation></message>
<message><source>%1 may not carry %2</source><extracomment>%1 name, %2 words</extracomment><translation>%1 مجاز به حمل %2 نیست</translation></message>
<message><source>%1 min</source><extracomment>%1 number</extracomment><translation>%1 دقیقه</translation></message>
<message><source>%1 misses the city. It covers latitude %2 to %3 and longitude %4 to %5; the city is at latitude %6, longitude %7.</source><extracomment>%1 name, %2 number, %3 number, %4 number, %5 number, %6 number, %7 number</extracomment><translation>%1 شهر را در بر نمی‌گیرد. این پرونده عرض %2 تا %3 و طول %4 تا %5 را می‌پوشاند؛ شهر در عرض %6 و طول %7 است.</translation></message>
<message><source>%1 misses the city: no zone touches an area, a site or a road. It covers latitude %2 to %3 and longitude %4 to %5; the city is at latitude %6, longitude %7.</source><extracomment>%1 name, %2 number, %3 number, %4 number, %5 number, %6 number, %7 number</extracomment><translation>%1 شهر را در بر نمی‌گیرد: هیچ پهنه‌ای با ناحیه، محل یا راهی تماس ندارد. این پرونده عرض %2 تا %3 و طول %4 تا %5 را می‌پوشاند؛ شهر در عرض %6 و طول %7 است.</translation></message>
<message><source>%1 more</source><extracomment>%1 number</extracomment><translation>%1 مورد دیگر</translation></message>
<message><source>%1 more %2</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 number</translatorcomment><translation>افزایش %2 به اندازه %1</translation></message>
<message><source>%1 more people</source><extracomment>%1 words</extracomment><translatorcomment>%1 number</translatorcomment><translation>%1 نفر دیگر</translation></message>
<message><source>%1 more scenarios</source><extracomment>%1 number</extracomment><translation>%1 سناریوی دیگر</translation></message>
<message><source>%1 must be a number from %2 to %3</source><extracomment>%1 words, %2 number, %3 number</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1 باید عددی از %2 تا %3 باشد</translation></message>
<message><source>%1 names "%2", which must be either an id in the commodities table or a skill in the staff table.</source><extracomment>%1 words, %2 words</extracomment><translation>%1 از «%2» نام می‌برد که باید یا شناسه‌ای در جدول کالاها باشد یا مهارتی در جدول نیروها.</translation></message>
<message><source>%1 names area "%2", which is not in the areas table.</source><extracomment>%1 words, %2 name</extracomment><translation>%1 از ناحیه «%2» نام می‌برد که در جدول ناحیه‌ها نیست.</translation></message>
<message><source>%1 names commodity "%2", which is not in the commodities table.</source><extracomment>%1 words, %2 name</extracomment><translation>%1 از کالای «%2» نام می‌برد که در جدول کالاها نیست.</translation></message>
<message><source>%1 names period "%2", which is not in the periods table.</source><extracomment>%1 words, %2 words</extracomment><translation>%1 از دوره «%2» نام می‌برد که در جدول دوره‌ها نیست.</translation></message>
<message><source>%1 names place "%2", which is in %3. Say which in the column "%4_table".</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translatorcomment>%4 name</translatorcomment><translation>%1 از مکان «%2» نام می‌برد که در %3 هست. در ستون «%4_table» مشخص کنید کدام‌یک منظور است.</translation></message>
<message><source>%1 names place "%2", which is unknown.</source><extracomment>%1 words, %2 words</extracomment><translation>%1 از مکان «%2» نام می‌برد که ناشناخته است.</translation></message>
<message><source>%1 names site "%2", which is in %3. Say which in the column "table".</source><extracomment>%1 words, %2 name, %3 words</extracomment><translation>%1 از محل «%2» نام می‌برد که در %3 هست. در ستون «table» مشخص کنید کدام‌یک منظور است.</translation></message>
<message><source>%1 names site "%2", which is not in %3.</source><extracomment>%1 words, %2 name, %3 words</extracomment><translation>%1 از محل «%2» نام می‌برد که در %3 نیست.</translation></message>
<message><source>%1 names site "%2", which must be exactly one hospital or relief center. Where ids repeat, say which in the column "table".</source><extracomment>%1 words, %2 name</extracomment><translation>%1 از محل «%2» نام می‌برد که باید دقیقاً یک بیمارستان یا مرکز امداد باشد. اگر شناسه‌ها تکراری‌اند، در ستون «table» مشخص کنید کدام‌یک منظور است.</translation></message>
<message><source>%1 names supplier "%2", which is not in the suppliers table.</source><extracomment>%1 words, %2 name</extracomment><translation>%1 از تأمین‌کننده «%2» نام می‌برد که در جدول تأمین‌کنندگان نیست.</translation></message>
<message><source>%1 names vehicle "%2", which is not in the vehicles table.</source><extracomment>%1 words, %2 words</extracomment><translation>%1 از وسیله نقلیه «%2» نام می‌برد که در جدول وسایل نقلیه نیست.</translation></message>
<message><source>%1 near %2</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 words, %2 name</translatorcomment><translation>%1 نزدیک %2</translation></message>
<message><source>%1 needs %2 beside it.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1 به %2 در کنار خود نیاز دارد.</translation></message>
<message><source>%1 needs a length above 0 hours.</source><extracomment>%1 words</extracomment><translation>%1 به مدتی بیش از 0 ساعت نیاز دارد.</translation></message>
<message><source>%1 needs a value.</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>%1 به مقدار نیاز دارد.</translation></message>
<message><source>%1 of %2</source><extracomment>%1 number, %2 number</extracomment><translation>%1 از %2</translation></message>
<message><source>%1 of %2 pairs are unreachable: empty.</source><extracomment>%1 number, %2 number</extracomment><translation>%1 از %2 جفت دسترس‌ناپذیر است و خالی مانده است.</translation></message>
<message><source>%1 of %2 rows.</source><extracomment>%1 number, %2 number</extracomment><translation>%1 از %2 ردیف.</translation></message>
<message><source>%1 off the road network, with no road near on their side of any water: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 words, %2 names</translatorcomment><translation>%1 بیرون از شبکه راه، که در سمت خودشان از آب راهی در نزدیکی ندارند: %2.</translation></message>
<message><source>%1 on %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 در %2</translation></message>
<message><source>%1 open</source><extracomment>%1 words</extracomment><translation>%1 (فعال)</translation></message>
<message><source>%1 open, listed in “Open sites and their capacity”.</source><extracomment>%1 number</extracomment><translation>%1 محل فعال، که فهرستشان در «محل‌های فعال و ظرفیت آن‌ها» آمده است.</translation></message>
<message><source>%1 or %2</source><translation>%1 یا %2</translation></message>
<message><source>%1 others</source><extracomment>%1 number</extracomment><translation>%1 مورد دیگر</translation></message>
<message><source>%1 out of %2</source><extracomment>%1 number, %2 words</extracomment><translation>%1 از %2</translation></message>
<message><source>%1 part %2</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%1 name, %2 number</translatorcomment><translation>%1 بخش %2</translation></message>
<message><source>%1 people in %2 were gathered into %3; %4 held nobody.</source><extracomment>%1 number, %2 words, %3 words, %4 words</extracomment><translation>%1 نفر در %2، در %3 جمع شدند؛ %4 جمعیتی نداشت.</translation></message>
<message><source>%1 people were shared out by %2. This is an estimate.</source><extracomment>%1 number, %2 words</extracomment><translation>%1 نفر به نسبت %2 تقسیم شد. این یک برآورد است.</translation></message>
<message><source>%1 person</source><extracomment>%1 number</extracomment><translation>%1 نفر</translation></message>
<message><source>%1 repeats some points of its grid, and lacks others.</source><extracomment>%1 name</extracomment><translation>%1 برخی نقطه‌های شبکه را تکرار کرده و برخی را ندارد.</translation></message>
<message><source>%1 repeats the beds of site "%2".</source><extracomment>%1 words, %2 name</extracomment><translation>%1 تخت‌های محل «%2» را تکرار می‌کند.</translation></message>
<message><source>%1 repeats the damage to site "%2".</source><extracomment>%1 words, %2 name</extracomment><translation>%1 آسیب محل «%2» را تکرار می‌کند.</translation></message>
<message><source>%1 s</source><extracomment>%1 words</extracomment><translatorcomment>%1 number</translatorcomment><translation>%1 ثانیه</translation></message>
<message><source>%1 selected</source><extracomment>%1 words</extracomment><translation>%1 انتخاب شده است</translation></message>
<message><source>%1 share</source><extracomment>%1 words</extracomment><translation>سهم %1</translation></message>
<message><source>%1 stays at %2.</source><extracomment>%1 words, %2 words</extracomment><translation>%1 در %2 ثابت می‌ماند.</translation></message>
<message><source>%1 table</source><extracomment>%1 name</extracomment><translation>جدول %1</translation></message>
<message><source>%1 takes %2, over its %3 of %4</source><extracomment>%1 name, %2 number, %3 words, %4 words</extracomment><translation>%1 مقدار %2 را می‌پذیرد، بیش از %3 آن که %4 است</translation></message>
<message><source>%1 that vehicles cannot reach, whose times include a carry on foot: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 words</translatorcomment><translation>%1 — خودرو به این موارد نمی‌رسد و حمل پیاده در زمانشان منظور شده است: %2.</translation></message>
<message><source>%1 to %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 تا %2</translation></message>
<message><source>%1 to %2 by %3</source><extracomment>%1 name, %2 name, %3 words</extracomment><translation>%1 به %2 با %3</translation></message>
<message><source>%1 to %2 casualties</source><extracomment>%1 number, %2 number</extracomment><translation>%1 تا %2 مصدوم</translation></message>
<message><source>%1 to %2 km</source><extracomment>%1 words, %2 words</extracomment><translation>%1 تا %2 کیلومتر</translation></message>
<message><source>%1 to %2, %3 by %4</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 به %2، %3 با %4</translation></message>
<message><source>%1 to open after the disaster</source><extracomment>%1 words</extracomment><translation>%1: فعال‌سازی پس از حادثه</translation></message>
<message><source>%1 to open, at most</source><extracomment>%1 words</extracomment><translation>سقف %1 فعال</translation></message>
<message><source>%1 was changed by another program meanwhile. Try again.</source><extracomment>%1 name</extracomment><translation>در این فاصله برنامه دیگری %1 را تغییر داد. دوباره تلاش کنید.</translation></message>
<message><source>%1 was not changed: %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 تغییر نکرد: %2</translation></message>
<message><source>%1 whose middle is in water or far from any road, so that journeys start on the nearest road within them: %2.</source><extracomment>%1 words, %2 names</extracomment><translatorcomment>%1 words, %2 names</translatorcomment><translation>%1 که مرکزشان در آب یا دور از هر راه است، پس سفرها از نزدیک‌ترین راهِ درون آن‌ها آغاز می‌شود: %2.</translation></message>
<message><source>%1 whose nearest road is not joined both ways to the rest, so that they use the nearest one that is: %2.</source><extracomment>%1 words, %2 names</extracomment><translation>%1 — نزدیک‌ترین راهِ این موارد پیوند دوسویه با بقیه شبکه ندارد، پس از نزدیک‌ترین راه پیوسته استفاده می‌کنند: %2.</translation></message>
<message><source>%1 with %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 با %2</translation></message>
<message><source>%1 within %2 min</source><extracomment>%1 words, %2 number</extracomment><translation>%1 در فاصله %2 دقیقه</translation></message>
<message><source>%1 · %2</source><translation>%1 · %2</translation></message>
<message><source>%1 – %2</source><translation>%1 – %2</translation></message>
<message><source>%1% of people are injured, whatever the intensity. Low and high are %2 times fewer and more.</source><extracomment>%1 number, %2 number</extracomment><translation>صرف‌نظر از شدت، %1 درصد مردم مصدوم می‌شوند. حد پایین و بالا %2 برابر کمتر و بیشتر است.</translation></message>
<message><source>%1% of the buildings along the streets are destroyed.</source><extracomment>%1 number</extracomment><translation>%1 درصد ساختمان‌های کنار خیابان‌ها ویران می‌شود.</translation></message>
<message><source>%1% of the residents: %2 people.</source><extracomment>%1 number, %2 number</extracomment><translation>%1 درصد ساکنان: %2 نفر.</translation></message>
<message><source>%1, %2</source><translation>%1، %2</translation></message>
<message><source>%1, %2: the cell %3.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>%1، %2: خانه %3.</translation></message>
<message><source>%1, by air</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>%1، هوایی</translation></message>
<message><source>%1, data row %2: %3.</source><extracomment>%1 name, %2 number, %3 words</extracomment><translation>%1، ردیف داده %2: %3.</translation></message>
<message><source>%1, data row %2: expected %3 numbers.</source><extracomment>%1 words, %2 number, %3 number</extracomment><translation>%1، ردیف داده %2: %3 عدد انتظار می‌رفت.</translation></message>
<message><source>%1, feature %2: its geometry is damaged.</source><extracomment>%1 name, %2 words</extracomment><translation>%1، عارضه %2: هندسه آن آسیب دیده است.</translation></message>
<message><source>%1, layer '%2'</source><extracomment>%1 name, %2 name</extracomment><translation>%1، لایه «%2»</translation></message>
<message><source>%1, line %2: not %3 text. State the encoding, or save the file as UTF-8.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%3 name</translatorcomment><translation>%1، سطر %2: متن با کدگذاری %3 نیست. کدگذاری را مشخص کنید، یا پرونده را با UTF-8 ذخیره کنید.</translation></message>
<message><source>%1, line %2: this is not valid JSON.</source><extracomment>%1 name, %2 words</extracomment><translation>%1، سطر %2: این JSON معتبر نیست.</translation></message>
<message><source>%1, no limit</source><extracomment>%1 words</extracomment><translation>%1، بدون سقف</translation></message>
<message><source>%1, period %2</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1، دوره %2</translation></message>
<message><source>%1, row %2, ...: %3.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translation>%1، ردیف %2، ...: %3.</translation></message>
<message><source>%1, row %2: %3, not %4.</source><extracomment>%1 words, %2 names, %3 words, %4 names</extracomment><translation>%1، ردیف %2: %3، نه %4.</translation></message>
<message><source>%1, row %2: %3.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translation>%1، ردیف %2: %3.</translation></message>
<message><source>%1, sheet '%2'</source><extracomment>%1 name, %2 words</extracomment><translation>%1، کاربرگ «%2»</translation></message>
<message><source>%1, with %2 residents</source><extracomment>%1 words, %2 number</extracomment><translation>%1، با %2 ساکن</translation></message>
<message><source>%1, worst scenario</source><extracomment>%1 words</extracomment><translation>%1، بدترین سناریو</translation></message>
<message><source>%1. Clearing %2 improves %3 by %4.</source><extracomment>%1 words, %2 name, %3 words, %4 words</extracomment><translatorcomment>%1 number, %2 names</translatorcomment><translation>%1. با بازگشایی %2، %3 به اندازه %4 بهبود می‌یابد.</translation></message>
<message><source>%1. Clearing %2 serves %3.</source><extracomment>%1 words, %2 name, %3 words</extracomment><translatorcomment>%1 number, %2 names</translatorcomment><translation>%1. با بازگشایی %2 به %3 رسیدگی می‌شود.</translation></message>
<message><source>%1: %2</source><translation>%1: %2</translation></message>
<message><source>%1: %2 in both.</source><extracomment>%1 words, %2 words</extracomment><translation>%1: در هر دو %2.</translation></message>
<message><source>%1: %2 in the middle disaster, %3 on average in the worst tenth, and %4 in the worst.</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translation>%1: %2 در حادثه میانه، %3 به طور میانگین در بدترین دهک و %4 در بدترین حادثه.</translation></message>
<message><source>%1: %2 more would %3.</source><extracomment>%1 words, %2 number, %3 words</extracomment><translation>%1: با %2 واحد بیشتر می‌توان %3.</translation></message>
<message><source>%1: %2 more would allow a plan.</source><extracomment>%1 words, %2 number</extracomment><translation>%1: با %2 واحد بیشتر، طرح ممکن می‌شود.</translation></message>
<message><source>%1: %2 needed, %3 at hand</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>%1: نیاز %2، موجود %3</translation></message>
<message><source>%1: %2 needed, only %3</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>%1: نیاز %2، موجود فقط %3</translation></message>
<message><source>%1: %2 of %3 open</source><extracomment>%1 words, %2 number, %3 number</extracomment><translation>%1: %2 از %3 فعال</translation></message>
<message><source>%1: %2 with "%3", against %4 with "%5".</source><extracomment>%1 words, %2 words, %3 name, %4 words, %5 name</extracomment><translatorcomment>%3 words, %5 words</translatorcomment><translation>%1: %2 با «%3»، در برابر %4 با «%5».</translation></message>
<message><source>%1: %2, at %3.</source><extracomment>%1 words, %2 words, %3 names</extracomment><translation>%1: %2، در %3.</translation></message>
<message><source>%1: Row %2: a cell starts with a quotation mark but does not end with one.</source><extracomment>%1 words, %2 words</extracomment><translation>%1: ردیف %2: خانه‌ای با علامت نقل‌قول آغاز شده اما با آن پایان نیافته است.</translation></message>
<message><source>%1: Windows does not allow this file name. Choose another.</source><extracomment>%1 name</extracomment><translation>%1: ویندوز این نام پرونده را نمی‌پذیرد. نام دیگری انتخاب کنید.</translation></message>
<message><source>%1: a logo may be at most %2 MB.</source><extracomment>%1 name, %2 words</extracomment><translation>%1: حجم نشان باید حداکثر %2 مگابایت باشد.</translation></message>
<message><source>%1: a logo must be a PNG or JPEG picture.</source><extracomment>%1 name</extracomment><translation>%1: نشان باید تصویر PNG یا JPEG باشد.</translation></message>
<message><source>%1: a project's name ends in .gpkg.</source><extracomment>%1 name</extracomment><translation>%1: نام پروژه باید به ⁨.gpkg⁩ ختم شود.</translation></message>
<message><source>%1: a sample of %2 trips was used.</source><extracomment>%1 words, %2 number</extracomment><translatorcomment>%1 words, %2 number</translatorcomment><translation>%1: نمونه‌ای از %2 سفر به کار رفت.</translation></message>
<message><source>%1: already exists. Choose another name, or replace=True.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>%1: از پیش وجود دارد. نام دیگری انتخاب کنید، یا replace=True بدهید.</translation></message>
<message><source>%1: both %2 and %3 hold %4. Keep one.</source><extracomment>%1 name, %2 name, %3 name, %4 name</extracomment><translation>%1: هم %2 و هم %3 حاوی %4 هستند. یکی را نگه دارید.</translation></message>
<message><source>%1: could not be written (%2). Nothing was changed. Check that the disk has room and that no other program has the file open.</source><extracomment>%1 name, %2 words</extracomment><translation>%1: نوشته نشد (%2). چیزی تغییر نکرد. بررسی کنید که دیسک جا داشته باشد و پرونده در برنامه دیگری باز نباشد.</translation></message>
<message><source>%1: grid_specification does not describe a grid.</source><extracomment>%1 name</extracomment><translation>%1: بخش grid_specification یک شبکه را توصیف نمی‌کند.</translation></message>
<message><source>%1: its coordinate system (CRS) is not one of Earth.</source><extracomment>%1 words</extracomment><translation>%1: سامانه مختصات (CRS) آن مربوط به زمین نیست.</translation></message>
<message><source>%1: its encoding is unclear%2. State the encoding, or save the file as UTF-8.</source><extracomment>%1 words, %2 words</extracomment><translation>%1: کدگذاری آن روشن نیست%2. کدگذاری را مشخص کنید، یا پرونده را با UTF-8 ذخیره کنید.</translation></message>
<message><source>%1: its folder can no longer be reached. Reconnect the drive, or choose another folder.</source><extracomment>%1 name</extracomment><translation>%1: پوشهٔ آن دیگر در دسترس نیست. درایو را دوباره وصل کنید، یا پوشهٔ دیگری انتخاب کنید.</translation></message>
<message><source>%1: joined %2 to a road within %3 m (rows %4). The analysis of gaps shows where.</source><extracomment>%1 words, %2 words, %3 number, %4 names</extracomment><translatorcomment>%1 name, %2 words, %3 number, %4 names</translatorcomment><translation>%1: %2 به راهی در فاصله %3 متر وصل شد (ردیف‌های %4). تحلیل گسست‌ها جایشان را نشان می‌دهد.</translation></message>
<message><source>%1: keep only one of %2.</source><extracomment>%1 name, %2 names</extracomment><translation>%1: تنها یکی از %2 را نگه دارید.</translation></message>
<message><source>%1: left out %2 at dawn or in the evening (rows %3).</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%1 name, %2 words, %3 names</translatorcomment><translation>%1: %2 در سپیده‌دم یا سر شب کنار گذاشته شد (ردیف‌های %3).</translation></message>
<message><source>%1: left out %2 away from the city.</source><extracomment>%1 name, %2 words</extracomment><translation>%1: %2 دور از شهر کنار گذاشته شد.</translation></message>
<message><source>%1: left out %2 marked as deleted.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%1 name, %2 words</translatorcomment><translation>%1: %2 با نشان حذف‌شده کنار گذاشته شد.</translation></message>
<message><source>%1: left out %2 of a kind that routes do not use (%3).</source><extracomment>%1 name, %2 words, %3 names</extracomment><translation>%1: %2 از نوعی که در مسیرها به کار نمی‌رود کنار گذاشته شد (%3).</translation></message>
<message><source>%1: left out %2 of almost no length or time (rows %3).</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%1 name, %2 words, %3 names</translatorcomment><translation>%1: %2 با طول یا زمان ناچیز کنار گذاشته شد (ردیف‌های %3).</translation></message>
<message><source>%1: left out %2 that it holds only part of (%3).</source><extracomment>%1 name, %2 words, %3 names</extracomment><translation>%1: %2 که تنها بخشی از آن در پرونده بود کنار گذاشته شد (%3).</translation></message>
<message><source>%1: left out %2 whose line is not a road (%3).</source><extracomment>%1 words, %2 words, %3 names</extracomment><translatorcomment>%1 name, %2 words, %3 names</translatorcomment><translation>%1: %2 که خطش راه نیست کنار گذاشته شد (%3).</translation></message>
<message><source>%1: left out %2 with no line, or a line of no length (%3).</source><extracomment>%1 words, %2 words, %3 names</extracomment><translation>%1: %2 بدون خط یا با طول صفر کنار گذاشته شد (%3).</translation></message>
<message><source>%1: left out %2 with no line.</source><extracomment>%1 name, %2 words</extracomment><translation>%1: %2 بدون خط کنار گذاشته شد.</translation></message>
<message><source>%1: left out %2 with no way along these roads (rows %3).</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%1 name, %2 words, %3 names</translatorcomment><translation>%1: %2 که از این راه‌ها مسیری ندارد کنار گذاشته شد (ردیف‌های %3).</translation></message>
<message><source>%1: left out %2.</source><extracomment>%1 words, %2 words</extracomment><translation>%1: %2 کنار گذاشته شد.</translation></message>
<message><source>%1: left out the rows that enclose no land (%2).</source><extracomment>%1 name, %2 words</extracomment><translation>%1: ردیف‌هایی که سطحی را در بر نمی‌گیرند کنار گذاشته شد (%2).</translation></message>
<message><source>%1: no such case folder.</source><extracomment>%1 name</extracomment><translation>%1: چنین پوشه داده‌ای وجود ندارد.</translation></message>
<message><source>%1: no such project file.</source><extracomment>%1 name</extracomment><translation>%1: چنین پرونده پروژه‌ای وجود ندارد.</translation></message>
<message><source>%1: no table such as areas.csv, and no roads, in this folder.</source><extracomment>%1 name</extracomment><translation>%1: در این پوشه نه جدولی مانند areas.csv هست و نه شبکه راه.</translation></message>
<message><source>%1: not a Reliefplan project, or a damaged one (%2).</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1: پروژه Reliefplan نیست یا آسیب دیده است (%2).</translation></message>
<message><source>%1: not joined, though within %2 m of another road: %3 (rows %4). The analysis of gaps shows where.</source><extracomment>%1 words, %2 number, %3 words, %4 names</extracomment><translatorcomment>%1 name, %2 number, %3 words, %4 names</translatorcomment><translation>%1: وصل‌نشده، هرچند در فاصله %2 متر از راهی دیگر: %3 (ردیف‌های %4). تحلیل گسست‌ها جایشان را نشان می‌دهد.</translation></message>
<message><source>%1: save it with commas, semicolons or tabs between the cells.</source><extracomment>%1 words</extracomment><translation>%1: آن را با ویرگول، نقطه‌ویرگول یا نویسه جدول‌بندی میان خانه‌ها ذخیره کنید.</translation></message>
<message><source>%1: save this file as UTF-8.</source><extracomment>%1 name</extracomment><translation>%1: این پرونده را با UTF-8 ذخیره کنید.</translation></message>
<message><source>%1: saved by a newer Reliefplan. Update Reliefplan to open it.</source><extracomment>%1 name</extracomment><translation>%1: با نسخه تازه‌تری از Reliefplan ذخیره شده است. برای باز کردن آن، برنامه را به‌روز کنید.</translation></message>
<message><source>%1: saved results were changed or damaged, and cannot be read (%2). To open the project without them, delete its layer "%3" in QGIS.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translation>%1: نتایج ذخیره‌شده تغییر کرده یا آسیب دیده است و خوانده نمی‌شود (%2). برای باز کردن پروژه بدون آن‌ها، لایه «%3» را در QGIS حذف کنید.</translation></message>
<message><source>%1: sheet %2 was skipped: no table has that name.</source><extracomment>%1 name, %2 name</extracomment><translation>%1: کاربرگ %2 نادیده گرفته شد: جدولی با این نام وجود ندارد.</translation></message>
<message><source>%1: the class of %2 is empty or not known (%3). Unless a travel profile lists a class, its speed on other roads applies.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%1 name, %2 words, %3 names</translatorcomment><translation>%1: رده %2 خالی یا ناشناخته است (%3). اگر رده‌ای در شیوه سفر نباشد، سرعت راه‌های دیگر به کار می‌رود.</translation></message>
<message><source>%1: the coordinates are not degrees. State the file's coordinate system (CRS), such as EPSG:32639 for UTM zone 39N.</source><extracomment>%1 words</extracomment><translation>%1: مختصات به درجه نیست. سامانه مختصات (CRS) پرونده را مشخص کنید؛ مانند EPSG:32639 برای UTM زون 39N.</translation></message>
<message><source>%1: the coordinates are not in %2. State the file's coordinate system (CRS), such as EPSG:32639 for UTM zone 39N.</source><extracomment>%1 words, %2 name</extracomment><translation>%1: مختصات در %2 نیست. سامانه مختصات (CRS) پرونده را مشخص کنید؛ مانند EPSG:32639 برای UTM زون 39N.</translation></message>
<message><source>%1: the delays stay as they were. A fit needs %2 trips, and the log has %3.</source><extracomment>%1 words, %2 words, %3 number</extracomment><translatorcomment>%1 words, %2 number, %3 number</translatorcomment><translation>%1: تأخیرها تغییر نکرد. برازش به %2 سفر نیاز دارد و دفتر %3 سفر دارد.</translation></message>
<message><source>%1: the disk is full. Nothing was changed. Make room, or choose another disk.</source><extracomment>%1 name</extracomment><translation>%1: دیسک پر است. چیزی تغییر نکرد. جا باز کنید یا دیسک دیگری انتخاب کنید.</translation></message>
<message><source>%1: the file can no longer be reached. Reconnect the drive, and try again.</source><extracomment>%1 name</extracomment><translation>%1: پرونده دیگر در دسترس نیست. درایو را دوباره وصل کنید و دوباره تلاش کنید.</translation></message>
<message><source>%1: the file or its folder is read-only. Choose another folder.</source><extracomment>%1 name</extracomment><translation>%1: پرونده یا پوشه آن فقط‌خواندنی است. پوشه دیگری انتخاب کنید.</translation></message>
<message><source>%1: the folder %2 does not exist.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1: پوشه %2 وجود ندارد.</translation></message>
<message><source>%1: the layer "%2" cannot be read (%3). Correct it in QGIS.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translation>%1: لایه «%2» خوانده نمی‌شود (%3). آن را در QGIS اصلاح کنید.</translation></message>
<message><source>%1: the layer "%2" has a name that Reliefplan needs. Rename it in QGIS, and save again.</source><extracomment>%1 name, %2 words</extracomment><translation>%1: لایه «%2» نامی دارد که Reliefplan به آن نیاز دارد. نام آن را در QGIS تغییر دهید و دوباره ذخیره کنید.</translation></message>
<message><source>%1: the layer '%2' holds no %3s.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translation>%1: لایه «%2» هیچ %3 ندارد.</translation></message>
<message><source>%1: the logo cannot be read (%2).</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1: نشان خوانده نمی‌شود (%2).</translation></message>
<message><source>%1: the median error is now %2, and was %3, on %4 trips, each timed by a fit that left it out.</source><extracomment>%1 words, %2 number, %3 number, %4 number</extracomment><translation>%1: میانه خطا اکنون %2 است و پیش‌تر %3 بود، روی %4 سفر که زمان هر یک با برازشی بدون آن سفر محاسبه شد.</translation></message>
<message><source>%1: the name must end in %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1: نام باید به %2 ختم شود.</translation></message>
<message><source>%1: the name must end in .csv or .xlsx.</source><extracomment>%1 name</extracomment><translation>%1: نام باید به ⁨.csv⁩ یا ⁨.xlsx⁩ ختم شود.</translation></message>
<message><source>%1: the name must end in one of %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1: نام باید به یکی از %2 ختم شود.</translation></message>
<message><source>%1: the one-way column holds T or F but no B, so it could mean true and false or to and from. Write yes, no, or -1 for against the line's direction.</source><extracomment>%1 words</extracomment><translation>%1: ستون یک‌طرفه مقدار T یا F دارد اما B ندارد، پس هم می‌تواند درست و نادرست باشد و هم رفت و برگشت. به جای آن yes، no یا ⁨-1⁩ (خلاف جهت خط) بنویسید.</translation></message>
<message><source>%1: the one-way value of %2 was not understood and was ignored (%3).</source><extracomment>%1 words, %2 words, %3 names</extracomment><translation>%1: مقدار یک‌طرفه بودن %2 شناخته نشد و نادیده گرفته شد (%3).</translation></message>
<message><source>%1: the path is too long. Choose a shorter name, or a folder higher up.</source><extracomment>%1 name</extracomment><translation>%1: مسیر بیش از حد بلند است. نامی کوتاه‌تر یا پوشه‌ای بالاتر انتخاب کنید.</translation></message>
<message><source>%1: the plugin's rules return no cost to minimise.</source><extracomment>%1 words</extracomment><translation>%1: قواعد افزونه هزینه‌ای برای کمینه‌سازی برنمی‌گرداند.</translation></message>
<message><source>%1: the project already has %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1: پروژه از پیش %2 را دارد.</translation></message>
<message><source>%1: the project is damaged and cannot be read (%2).</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1: پروژه آسیب دیده است و خوانده نمی‌شود (%2).</translation></message>
<message><source>%1: the road classes were taken from the column '%2'.</source><extracomment>%1 words, %2 name</extracomment><translatorcomment>%1 name, %2 name</translatorcomment><translation>%1: رده راه‌ها از ستون «%2» گرفته شد.</translation></message>
<message><source>%1: the scenarios table has no scenario %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1: سناریوی %2 در جدول سناریوها نیست.</translation></message>
<message><source>%1: there is no plan to write.</source><extracomment>%1 name</extracomment><translation>%1: طرحی برای نوشتن وجود ندارد.</translation></message>
<message><source>%1: this is a Reliefplan project, or may be a damaged one, and an export would replace it. Choose another name.</source><extracomment>%1 name</extracomment><translation>%1: این یک پروژه Reliefplan است، یا شاید پروژه‌ای آسیب‌دیده، و خروجی جایگزین آن می‌شود. نام دیگری انتخاب کنید.</translation></message>
<message><source>%1: this is a folder, so it cannot be written. Give a file name.</source><extracomment>%1 name</extracomment><translation>%1: این یک پوشه است و نمی‌توان روی آن نوشت. نام پرونده را بدهید.</translation></message>
<message><source>%1: this is not a Reliefplan project.</source><extracomment>%1 name</extracomment><translation>%1: این پروژه Reliefplan نیست.</translation></message>
<message><source>%1: trips held out from the fit</source><extracomment>%1 words</extracomment><translation>%1: سفرهای بیرون از برازش</translation></message>
<message><source>%1: within %2 of the best</source><extracomment>%1 words, %2 number</extracomment><translation>%1: حداکثر %2 فاصله با بهترین</translation></message>
<message><source>%1; %2</source><translation>%1؛ %2</translation></message>
<message><source>%1s of area %2</source><extracomment>%1 words, %2 name</extracomment><translation>مصدومان %1 ناحیه %2</translation></message>
<message><source>&amp;About</source><translation>در&amp;باره</translation></message>
<message><source>&amp;Analyse</source><translation>&amp;تحلیل</translation></message>
<message><source>&amp;Background from MBTiles</source><translation>&amp;پس‌زمینه از MBTiles</translation></message>
<message><source>&amp;City</source><translation>&amp;شهر</translation></message>
<message><source>&amp;Colours</source><translation>&amp;رنگ‌ها</translation></message>
<message><source>&amp;Delete selected</source><translation>&amp;حذف انتخاب‌شده‌ها</translation></message>
<message><source>&amp;Edit</source><translation>&amp;ویرایش</translation></message>
<message><source>&amp;Export</source><translation>خ&amp;روجی</translation></message>
<message><source>&amp;File</source><translation>&amp;پرونده</translation></message>
<message><source>&amp;Find a place or street</source><translation>&amp;یافتن مکان یا خیابان</translation></message>
<message><source>&amp;Help</source><translation>&amp;راهنما</translation></message>
<message><source>&amp;Import</source><translation>&amp;وارد کردن</translation></message>
<message><source>&amp;Language</source><translation>&amp;زبان (Language)</translation></message>
<message><source>&amp;Live</source><translation>&amp;زنده</translation></message>
<message><source>&amp;Manual</source><translation>&amp;دفترچه راهنما</translation></message>
<message><source>&amp;New city from a file</source><translation>شهر &amp;جدید از پرونده</translation></message>
<message><source>&amp;No background</source><translation>ب&amp;دون پس‌زمینه</translation></message>
<message><source>&amp;Open</source><translation>&amp;باز کردن</translation></message>
<message><source>&amp;Place</source><translation>&amp;جانمایی</translation></message>
<message><source>&amp;Quit</source><translation>بس&amp;تن برنامه</translation></message>
<message><source>&amp;Redo</source><translation>&amp;ازنو</translation></message>
<message><source>&amp;Save</source><translation>&amp;ذخیره</translation></message>
<message><source>&amp;Solve</source><translation>&amp;حل</translation></message>
<message><source>&amp;Tables</source><translation>&amp;جدول‌ها</translation></message>
<message><source>&amp;Undo</source><translation>&amp;واگرد</translation></message>
<message><source>&amp;View</source><translation>&amp;نما</translation></message>
<message><source>&amp;Whole city</source><translation>&amp;همه شهر</translation></message>
<message><source>'%1' %2</source><translation>«%1» %2</translation></message>
<message><source>'%1' has %2 rows, more than Excel holds. Use CSV.</source><extracomment>%1 words, %2 number</extracomment><translation>«%1» دارای %2 ردیف است که از گنجایش اکسل بیشتر است. از CSV استفاده کنید.</translation></message>
<message><source>'%1' is empty.</source><extracomment>%1 name</extracomment><translation>«%1» خالی است.</translation></message>
<message><source>'%1' is empty: no limit.</source><extracomment>%1 name</extracomment><translation>«%1» خالی است: بدون سقف.</translation></message>
<message><source>'%1' is not a known coordinate system (CRS). Give a code such as EPSG:32639, or a zone such as UTM 39N.</source><extracomment>%1 words</extracomment><translation>«%1» سامانه مختصات (CRS) شناخته‌شده‌ای نیست. کدی مانند EPSG:32639 یا زونی مانند UTM 39N بدهید.</translation></message>
<message><source>'%1' is not a known encoding. Try utf-8, windows-1252 or windows-1256.</source><extracomment>%1 words</extracomment><translation>«%1» کدگذاری شناخته‌شده‌ای نیست. utf-8، windows-1252 یا windows-1256 را امتحان کنید.</translation></message>
<message><source>'%1' is not one of our columns: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>«%1» از ستون‌های برنامه نیست: %2.</translation></message>
<message><source>'%1', row %2: a text is longer than an Excel cell holds.</source><extracomment>%1 words, %2 words</extracomment><translation>«%1»، ردیف %2: متنی از گنجایش یک خانه اکسل بلندتر است.</translation></message>
<message><source>(perhaps %1)</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>(شاید %1)</translation></message>
<message><source>* This capacity is an estimate.</source><translation>* این ظرفیت برآوردی است.</translation></message>
<message><source>,</source><translation>,</translation></message>
<message><source>, added to the %1 already there</source><extracomment>%1 number</extracomment><translation>، افزون بر %1 ردیف موجود</translation></message>
<message><source>, expected</source><translation>، مورد انتظار</translation></message>
<message><source>, in %1</source><extracomment>%1 words</extracomment><translation>، بر حسب %1</translation></message>
<message><source>, in place of the %1 there before</source><extracomment>%1 number</extracomment><translation>، به جای %1 ردیف پیشین</translation></message>
<message><source>, so it sets no limit</source><translation>، پس سقفی تعیین نمی‌کند</translation></message>
<message><source>.</source><translation>.</translation></message>
<message><source>. For no limit, leave it empty</source><translation>. اگر سقفی ندارد، آن را خالی بگذارید</translation></message>
<message><source>0 closes the road; 0.5 halves its speed.</source><translation>مقدار 0 راه را می‌بندد؛ 0.5 سرعت آن را نصف می‌کند.</translation></message>
<message><source>0 to 1.</source><translation>از 0 تا 1.</translation></message>
<message><source>0.5 takes the likely figures; 1 takes the low capacities and the high needs.</source><translation>با 0.5 ارقام محتمل به کار می‌رود؛ با 1 حد پایین ظرفیت‌ها و حد بالای نیازها.</translation></message>
<message><source>0: it takes no goods.</source><translation>مقدار 0: کالا حمل نمی‌کند.</translation></message>
<message><source>1 forbids it.</source><translation>مقدار 1 آن را ممنوع می‌کند.</translation></message>
<message><source>1 more person</source><translation>1 نفر دیگر</translation></message>
<message><source>A %1 casualty can go in a later period that starts within this time.</source><extracomment>%1 words</extracomment><translation>مصدوم %1 می‌تواند در دوره‌ای بعدی که تا این زمان آغاز شود اعزام شود.</translation></message>
<message><source>A PNG or JPEG file. The project keeps a copy.</source><translation>پرونده PNG یا JPEG. رونوشتی از آن در پروژه می‌ماند.</translation></message>
<message><source>A Pareto chart of the best compromises, with a plan for each point.</source><translation>نمودار پارتوی بهترین مصالحه‌ها، با یک طرح برای هر نقطه.</translation></message>
<message><source>A Pareto set needs at least 2 points.</source><translation>مجموعه پارتو دست‌کم به 2 نقطه نیاز دارد.</translation></message>
<message><source>A Pareto set needs two of these objectives: %1.</source><extracomment>%1 names</extracomment><translatorcomment>%1 words</translatorcomment><translation>مجموعه پارتو به دو هدف از این هدف‌ها نیاز دارد: %1.</translation></message>
<message><source>A candidate may open, a required site is always open, an excluded one never.</source><translation>محل نامزد می‌تواند فعال شود، محل الزامی همیشه فعال است و محل کنارگذاشته هرگز.</translation></message>
<message><source>A code such as fa or pt. By default, the program's own language.</source><translation>کد دوحرفی یک زبان. پیش‌فرض، زبان خود برنامه است.</translation></message>
<message><source>A column of numbers in the areas table, such as casualties or population.</source><translation>ستونی عددی در جدول ناحیه‌ها، مانند casualties یا population.</translation></message>
<message><source>A commodity's id, or a skill of the staff.</source><translation>شناسه یک کالا، یا مهارت یک نیرو.</translation></message>
<message><source>A commodity's id.</source><translation>شناسه یک کالا.</translation></message>
<message><source>A depot serves only places this near. Empty: no limit, which is slower to solve.</source><translation>هر انبار تنها مکان‌های واقع در این فاصله را پوشش می‌دهد. خالی: بدون سقف، که حل را کندتر می‌کند.</translation></message>
<message><source>A drive counts as this many times the straight line.</source><translation>مسافت رانندگی این تعداد برابر خط مستقیم به حساب می‌آید.</translation></message>
<message><source>A hospital's or relief center's id.</source><translation>شناسه یک بیمارستان یا مرکز امداد.</translation></message>
<message><source>A line or polygon as WKT, longitude first, in place of lat and lon.</source><translation>خط یا چندضلعی به قالب WKT، نخست طول جغرافیایی، به جای lat و lon.</translation></message>
<message><source>A longer table in the PDF ends with a line on what was left out.</source><translation>جدول بلندتر در PDF با سطری درباره موارد حذف‌شده پایان می‌یابد.</translation></message>
<message><source>A new row needs a latitude and a longitude.</source><translation>ردیف جدید به عرض و طول جغرافیایی نیاز دارد.</translation></message>
<message><source>A percentage cannot be below 0.</source><translation>درصد نمی‌تواند کمتر از 0 باشد.</translation></message>
<message><source>A place farther than this on foot from where vehicles can come is cut off.</source><translation>مکانی که پیاده بیش از این با دسترس خودرو فاصله دارد، جداافتاده به شمار می‌آید.</translation></message>
<message><source>A place with no road this near, on its own side of any water, is off the network.</source><translation>مکانی که در این فاصله و در سمت خودش از آب راهی ندارد، بیرون از شبکه است.</translation></message>
<message><source>A place's id.</source><translation>شناسه یک مکان.</translation></message>
<message><source>A place's id. Empty: anywhere.</source><translation>شناسه یک مکان. خالی: هر جا.</translation></message>
<message><source>A plan made for the average disaster cannot meet the limits in every scenario.</source><translation>طرحی که برای حادثه میانگین تهیه شود، محدودیت‌ها را در همه سناریوها برآورده نمی‌کند.</translation></message>
<message><source>A plan opens this site only if that helps.</source><translation>طرح تنها در صورتی این محل را فعال می‌کند که سودمند باشد.</translation></message>
<message><source>A plan with more shortage leaves people or goods out on purpose.</source><translation>طرحی که کمبود بیشتری دارد، افراد یا کالاهایی را به عمد کنار می‌گذارد.</translation></message>
<message><source>A plugin was not loaded</source><translation>یک افزونه بارگذاری نشد</translation></message>
<message><source>A point or a comma. Detected by default.</source><translation>نقطه یا ویرگول. به طور پیش‌فرض خودکار تشخیص داده می‌شود.</translation></message>
<message><source>A risk-weighted figure is a score in which bad scenarios count for more. It is not what happens on average.</source><translation>رقم با وزن ریسک امتیازی است که در آن سناریوهای بد وزن بیشتری دارند. این رقم آنچه به‌طور میانگین رخ می‌دهد نیست.</translation></message>
<message><source>A saved plan's name; latest; current-sites, the office's own; or nearest-site, the latest plan's sites with everyone sent to the nearest.</source><translation>نام یک طرح ذخیره‌شده؛ یا latest برای آخرین طرح؛ current-sites برای محل‌های خود اداره؛ یا nearest-site برای محل‌های آخرین طرح با اعزام همه به نزدیک‌ترین محل.</translation></message>
<message><source>A scenario of probability 0 is routed, but counts in no objective: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>سناریوی با احتمال 0 مسیریابی می‌شود، اما در هیچ هدفی به حساب نمی‌آید: %1.</translation></message>
<message><source>A scenario with no intensities shows its casualties.</source><translation>سناریویی که شدت ندارد مصدومانش را نشان می‌دهد.</translation></message>
<message><source>A scenario's id. Empty: every scenario.</source><translation>شناسه یک سناریو. خالی: همه سناریوها.</translation></message>
<message><source>A second site in reach</source><translation>محل دوم در دسترس</translation></message>
<message><source>A share of the residents</source><translation>سهمی از ساکنان</translation></message>
<message><source>A site covers the areas this near, or nearer.</source><translation>هر محل ناحیه‌های واقع در این فاصله یا نزدیک‌تر را پوشش می‌دهد.</translation></message>
<message><source>A site's id.</source><translation>شناسه یک محل.</translation></message>
<message><source>A speed that you set is never exceeded. A class at 0, or one not listed, is not used.</source><translation>از سرعتی که تعیین کنید هرگز تندتر نمی‌رود. رده‌ای که 0 باشد یا در فهرست نباشد به کار نمی‌رود.</translation></message>
<message><source>A supplier's id.</source><translation>شناسه یک تأمین‌کننده.</translation></message>
<message><source>A table joined to the project's areas by code or name.</source><translation>جدولی که با کد یا نام به ناحیه‌های پروژه پیوند می‌خورد.</translation></message>
<message><source>A ten-minute walk-through</source><translation>آموزش ده‌دقیقه‌ای</translation></message>
<message><source>A value whose status is feasible was stopped by the time limit: a better plan may exist.</source><translation>مقداری که وضعیتش «شدنی» است با سقف زمان متوقف شده است: شاید طرح بهتری وجود داشته باشد.</translation></message>
<message><source>A vehicle type's id. Empty: all.</source><translation>شناسه یک نوع وسیله نقلیه. خالی: همه.</translation></message>
<message><source>A wider route carries more. A dashed one is a flight. Click anything for details.</source><translation>مسیر پهن‌تر بار بیشتری دارد. مسیر خط‌چین پرواز است. برای جزئیات روی هر چیز کلیک کنید.</translation></message>
<message><source>A worker process crashed, perhaps for lack of memory. Try fewer cores.</source><translation>یکی از پردازه‌ها، شاید از کمبود حافظه، از کار افتاد. هسته‌های کمتری را امتحان کنید.</translation></message>
<message><source>A-rest</source><translation>A-rest</translation></message>
<message><source>A4</source><translation>A4</translation></message>
<message><source>A: adobe or rubble stone</source><translation>رده A: خشتی یا سنگ لاشه</translation></message>
<message><source>Aa</source><translation>Aa</translation></message>
<message><source>About Reliefplan</source><translation>درباره Reliefplan</translation></message>
<message><source>Accepted gap</source><translation>شکاف پذیرفتنی</translation></message>
<message><source>Access tags</source><translation>برچسب‌های دسترسی</translation></message>
<message><source>Across the city %1 go unserved, and the rest travel %2.</source><extracomment>%1 number, %2 words</extracomment><translation>در کل شهر به %1 رسیدگی نمی‌شود و بقیه %2 در راه‌اند.</translation></message>
<message><source>Action</source><translation>عمل</translation></message>
<message><source>Add</source><translation>افزودن</translation></message>
<message><source>Add a scenario</source><translation>افزودن سناریو</translation></message>
<message><source>Add at least one %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>دست‌کم یک %1 بیفزایید.</translation></message>
<message><source>Add row</source><translation>افزودن ردیف</translation></message>
<message><source>Add the country if the name is common.</source><translation>اگر نام رایج است، کشور را هم بنویسید.</translation></message>
<message><source>Add the sites that the plan may choose from.</source><translation>محل‌هایی را که طرح می‌تواند از میانشان انتخاب کند بیفزایید.</translation></message>
<message><source>Add to scenario</source><translation>افزودن به سناریو</translation></message>
<message><source>Add to the table</source><translation>افزودن به جدول</translation></message>
<message><source>Added the scenario %1, with a probability of %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1 با احتمال %2 افزوده شد.</translation></message>
<message><source>Added the zones of %1 to the scenario %2.</source><extracomment>%1 name, %2 name</extracomment><translation>پهنه‌های %1 به سناریوی %2 افزوده شد.</translation></message>
<message><source>Added to each crossing.</source><translation>به هر گذر افزوده می‌شود.</translation></message>
<message><source>Added to every flight for loading, take-off and landing.</source><translation>برای سوار کردن، برخاستن و فرود به هر پرواز افزوده می‌شود.</translation></message>
<message><source>Added to the depot's opening cost.</source><translation>به هزینه راه‌اندازی انبار افزوده می‌شود.</translation></message>
<message><source>Added to the intensity: about 1 on soft ground. An area's column soil_increment wins.</source><translation>به شدت افزوده می‌شود: در زمین نرم حدود 1. ستون soil_increment هر ناحیه مقدم است.</translation></message>
<message><source>Adding %1 in all serves as many as capacity can, but not everyone.</source><extracomment>%1 words</extracomment><translation>با افزودن %1 واحد در مجموع، تا جایی که از ظرفیت برمی‌آید رسیدگی می‌شود، اما نه به همه.</translation></message>
<message><source>Adding %1 in all serves everyone, in every scenario.</source><extracomment>%1 words</extracomment><translation>با افزودن %1 واحد در مجموع، در همه سناریوها به همه رسیدگی می‌شود.</translation></message>
<message><source>Adding %1 in all serves everyone.</source><extracomment>%1 words</extracomment><translation>با افزودن %1 واحد در مجموع، به همه رسیدگی می‌شود.</translation></message>
<message><source>Adds, copies, renames, weighs or deletes a scenario, with its rows in every table.</source><translation>افزودن، رونوشت، تغییر نام، وزن‌دهی یا حذف یک سناریو، همراه با ردیف‌های آن در همه جدول‌ها.</translation></message>
<message><source>Advice and stress tests</source><translation>توصیه‌ها و آزمون‌های تنش</translation></message>
<message><source>After</source><translation>پس</translation></message>
<message><source>After (min)</source><translation>پس (دقیقه)</translation></message>
<message><source>After each edit, keeps the plan's sites and routes everyone again at once.</source><translation>پس از هر ویرایش، محل‌های طرح را نگه می‌دارد و مسیر همه را بی‌درنگ دوباره تعیین می‌کند.</translation></message>
<message><source>After each is cleared</source><translation>پس از هر بازگشایی</translation></message>
<message><source>After shortage, minimise</source><translation>کمینه‌سازی پس از کمبود</translation></message>
<message><source>After you have corrected and saved it.</source><translation>پس از آنکه آن را اصلاح و ذخیره کردید.</translation></message>
<message><source>Against the largest sites that may open, less any damage.</source><translation>در مقایسه با بزرگ‌ترین محل‌هایی که می‌توانند فعال شوند، پس از کسر آسیب.</translation></message>
<message><source>Against the other scenarios'.</source><translation>نسبت به سناریوهای دیگر.</translation></message>
<message><source>Against the other scenarios'. Empty: their average.</source><translation>نسبت به سناریوهای دیگر. خالی: میانگین آن‌ها.</translation></message>
<message><source>All</source><translation>همه</translation></message>
<message><source>All are deployed.</source><translation>همه اعزام می‌شوند.</translation></message>
<message><source>All files</source><translation>همه پرونده‌ها</translation></message>
<message><source>All its routes</source><translation>همه مسیرهای آن</translation></message>
<message><source>All of %1 of %2 is used, and the scenarios share it.</source><extracomment>%1 words, %2 number</extracomment><translation>تمام %1 (%2) مصرف شده و میان سناریوها مشترک است.</translation></message>
<message><source>All periods</source><translation>همه دوره‌ها</translation></message>
<message><source>All places</source><translation>همه مکان‌ها</translation></message>
<message><source>All scenarios</source><translation>همه سناریوها</translation></message>
<message><source>Already open</source><translation>از پیش باز است</translation></message>
<message><source>Also %1 %2%3.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>همچنین %1 %2%3.</translation></message>
<message><source>Also %1s %2%3.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>همچنین %1‌های %2%3.</translation></message>
<message><source>Also open %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>%1 را نیز فعال کنید.</translation></message>
<message><source>Always served</source><translation>همیشه رسیدگی‌شده</translation></message>
<message><source>Ambulance cost</source><translation>هزینه آمبولانس</translation></message>
<message><source>Ambulance emissions</source><translation>انتشار آمبولانس</translation></message>
<message><source>Ambulance seats</source><translation>صندلی آمبولانس</translation></message>
<message><source>Ambulance time as a share of road time</source><translation>نسبت زمان آمبولانس به زمان زمینی</translation></message>
<message><source>Amount</source><translation>مقدار</translation></message>
<message><source>Amounts are for all periods together, and times are the longest.</source><translation>مقدارها برای مجموع دوره‌هاست و زمان‌ها بیشینه‌اند.</translation></message>
<message><source>An OpenStreetMap extract, or your own layer of roads.</source><translation>برشی از OpenStreetMap، یا لایه راه‌های خودتان.</translation></message>
<message><source>An OpenStreetMap file or a line layer, cut to the boundary if there is one.</source><translation>پرونده OpenStreetMap یا یک لایه خطی؛ اگر محدوده‌ای باشد با آن برش می‌خورد.</translation></message>
<message><source>An area that is a point counts as wholly inside a zone, or wholly outside.</source><translation>ناحیه نقطه‌ای یا کاملاً درون پهنه به شمار می‌آید یا کاملاً بیرون آن.</translation></message>
<message><source>An area's id.</source><translation>شناسه یک ناحیه.</translation></message>
<message><source>An earthquake along the whole of the lines in a GIS file.</source><translation>زلزله‌ای در سراسر خط‌های یک پرونده GIS.</translation></message>
<message><source>An earthquake with the intensities of a USGS ShakeMap's grid.xml.</source><translation>زلزله‌ای با شدت‌های پرونده grid.xml از ShakeMap سازمان USGS.</translation></message>
<message><source>An empty scenario, to fill in by hand.</source><translation>سناریویی خالی، برای تکمیل دستی.</translation></message>
<message><source>An estimate, until you edit it.</source><translation>تا ویرایش نکنید برآوردی است.</translation></message>
<message><source>An impassable surface closes %1.</source><extracomment>%1 words</extracomment><translation>رویه گذرناپذیر %1 را می‌بندد.</translation></message>
<message><source>An uninjured person each day, or once; a family, once; any casualty, or one class.</source><translation>فرد سالم، روزانه یا یک بار؛ خانوار، یک بار؛ هر مصدوم، یا یک رده.</translation></message>
<message><source>Analyse</source><translation>تحلیل</translation></message>
<message><source>Analysis</source><translation>تحلیل</translation></message>
<message><source>Analysis of %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>تحلیل مورخ %1.</translation></message>
<message><source>Analysis shown</source><translation>تحلیل در حال نمایش</translation></message>
<message><source>And %1 more.</source><extracomment>%1 number</extracomment><translation>و %1 مورد دیگر.</translation></message>
<message><source>Another %1 already has the id %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>%1 دیگری با شناسه %2 وجود دارد.</translation></message>
<message><source>Any one table of sites.</source><translation>یکی از جدول‌های محل‌ها.</translation></message>
<message><source>Anywhere.</source><translation>هر جا.</translation></message>
<message><source>Area</source><translation>ناحیه</translation></message>
<message><source>Areas</source><translation>ناحیه‌ها</translation></message>
<message><source>Areas as hexagons</source><translation>ناحیه‌های شش‌ضلعی</translation></message>
<message><source>Areas from a population grid</source><translation>ناحیه‌ها از شبکه جمعیت</translation></message>
<message><source>Areas from the map's neighbourhoods</source><translation>ناحیه‌ها از محله‌های نقشه</translation></message>
<message><source>Areas that suffer most often</source><translation>ناحیه‌هایی که بیش از همه دچار کمبود می‌شوند</translation></message>
<message><source>Areas vary together</source><translation>همبستگی ناحیه‌ها</translation></message>
<message><source>Areas whose "%1" is 0 need no site, and get none: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>ناحیه‌هایی که «%1» آن‌ها 0 است به محلی نیاز ندارند و محلی نمی‌گیرند: %2.</translation></message>
<message><source>Areas with no figure, which are not coloured: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>ناحیه‌های بدون رقم، که رنگ نشده‌اند: %1.</translation></message>
<message><source>Areas with the largest share unserved</source><translation>ناحیه‌های دارای بیشترین سهم رسیدگی‌نشده</translation></message>
<message><source>Areas with the longest mean trips</source><translation>ناحیه‌های دارای بیشترین میانگین زمان سفر</translation></message>
<message><source>Areas, routes and sites, for any GIS.</source><translation>ناحیه‌ها، مسیرها و محل‌ها، برای هر GIS.</translation></message>
<message><source>Arial</source><translation>Arial</translation></message>
<message><source>Around the site</source><translation>پیرامون محل</translation></message>
<message><source>Arrivals</source><translation>پذیرش</translation></message>
<message><source>Arrivals at transfer points</source><translation>پذیرش نقاط انتقال</translation></message>
<message><source>Arriving: %1</source><extracomment>%1 words</extracomment><translation>ورودی: %1</translation></message>
<message><source>Arrow keys move the map, plus and minus zoom, and Home shows the whole city. Page Down and Page Up select the places in view in turn. Space clicks the middle of the map.</source><translation>کلیدهای جهت نقشه را جابه‌جا می‌کنند، به‌علاوه و منها بزرگ‌نمایی را تغییر می‌دهند و Home همه شهر را نشان می‌دهد. Page Down و Page Up مکان‌های در دید را به نوبت انتخاب می‌کنند. کلید فاصله وسط نقشه را کلیک می‌کند.</translation></message>
<message><source>As given</source><translation>مطابق داده‌ها</translation></message>
<message><source>As named in the needs table.</source><translation>با همان نام جدول نیازها.</translation></message>
<message><source>As planned</source><translation>مطابق طرح</translation></message>
<message><source>As planned before the latest changes.</source><translation>مطابق طرح پیش از آخرین تغییرها.</translation></message>
<message><source>As the system</source><translation>مانند سیستم</translation></message>
<message><source>As the window shows it, such as Red share or Beds; or its key.</source><translation>نام انگلیسی آن، مانند Red share یا Beds؛ یا کلید آن.</translation></message>
<message><source>Asking %1</source><extracomment>%1 name</extracomment><translation>در حال پرس‌وجو از %1</translation></message>
<message><source>Assumed: the districts' centres; all casualties and damage; the positions and capacities of the 37 hospitals and 10 suppliers; staff numbers; needs for medicine and staff; volumes, weights and priorities; stays and waits; the share of residents in need; the longest delivery. Depot space reads the paper's 3 to 4 million units as litres.</source><translation>فرضی: مرکز مناطق؛ همه مصدومان و آسیب‌ها؛ موقعیت و ظرفیت 37 بیمارستان و 10 تأمین‌کننده؛ شمار نیروها؛ نیاز به دارو و نیرو؛ حجم‌ها، وزن‌ها و اولویت‌ها؛ مدت بستری و انتظار؛ سهم ساکنان نیازمند؛ بیشینه زمان تحویل. برای فضای انبار، 3 تا 4 میلیون واحدِ مقاله لیتر در نظر گرفته شده است.</translation></message>
<message><source>Assumed: the positions of areas, transfer points and the base, a helipad at every hospital, the damage, the cut links, speeds, costs and emissions. The paper prints none of these, so its results are not reproduced.</source><translation>فرضی: موقعیت ناحیه‌ها، نقاط انتقال و پایگاه، وجود پد بالگرد در هر بیمارستان، آسیب‌ها، پیوندهای قطع‌شده، سرعت‌ها، هزینه‌ها و انتشار آلاینده. مقاله هیچ‌یک از این‌ها را نیاورده است، پس نتایج آن بازتولید نمی‌شود.</translation></message>
<message><source>Assumption</source><translation>فرض</translation></message>
<message><source>Assumptions</source><translation>فرض‌ها</translation></message>
<message><source>At 0.9, cvar plans for the worst tenth of outcomes.</source><translation>با 0.9، روش CVaR برای بدترین دهک پیامدها برنامه‌ریزی می‌کند.</translation></message>
<message><source>At 1 all areas are high or low at once; at 0 each varies alone.</source><translation>با 1 همه ناحیه‌ها با هم زیاد یا کم می‌شوند؛ با 0 هر یک مستقل تغییر می‌کند.</translation></message>
<message><source>At each value</source><translation>در هر مقدار</translation></message>
<message><source>At its limit</source><translation>در سقف ظرفیت</translation></message>
<message><source>At its limit: %1.</source><extracomment>%1 words</extracomment><translation>در سقف ظرفیت: %1.</translation></message>
<message><source>Autosave failed</source><translation>ذخیره خودکار انجام نشد</translation></message>
<message><source>Availability</source><translation>دسترس‌پذیری</translation></message>
<message><source>Available</source><translation>موجود</translation></message>
<message><source>B: plain masonry</source><translation>رده B: بنایی ساده</translation></message>
<message><source>Background map</source><translation>نقشه پس‌زمینه</translation></message>
<message><source>Barred access</source><translation>دسترسی ممنوع</translation></message>
<message><source>Barrier across roads</source><translation>مانع در عرض راه‌ها</translation></message>
<message><source>Barriers close %1.</source><extracomment>%1 words</extracomment><translation>مانع‌ها %1 را می‌بندند.</translation></message>
<message><source>Base</source><translation>پایگاه</translation></message>
<message><source>Base map</source><translation>نقشه پایه</translation></message>
<message><source>Beds</source><translation>تخت‌ها</translation></message>
<message><source>Beds are multiplied by this: 1.3 adds 30%.</source><translation>تعداد تخت‌ها در این عدد ضرب می‌شود: 1.3 یعنی 30 درصد بیشتر.</translation></message>
<message><source>Beds at hospitals and relief centers</source><translation>تخت‌های بیمارستان‌ها و مراکز امداد</translation></message>
<message><source>Beds by class</source><translation>تخت‌ها به تفکیک رده</translation></message>
<message><source>Beds free for casualties.</source><translation>تخت‌های خالی برای مصدومان.</translation></message>
<message><source>Before</source><translation>پیش</translation></message>
<message><source>Before (min)</source><translation>پیش (دقیقه)</translation></message>
<message><source>Before and after</source><translation>پیش و پس</translation></message>
<message><source>Best</source><translation>بهترین</translation></message>
<message><source>Best plan so far, at most %1 from the best. The search goes on.</source><extracomment>%1 number</extracomment><translation>بهترین طرح تا این لحظه، با حداکثر %1 فاصله از بهترین طرح. جست‌وجو ادامه دارد.</translation></message>
<message><source>Best plan so far. The search goes on, and its gap is not known yet.</source><translation>بهترین طرح تا این لحظه. جست‌وجو ادامه دارد و فاصله آن با بهترین طرح هنوز معلوم نیست.</translation></message>
<message><source>Beta</source><translation>بتا</translation></message>
<message><source>Both</source><translation>هر دو</translation></message>
<message><source>Both appear in every report.</source><translation>هر دو در همه گزارش‌ها می‌آیند.</translation></message>
<message><source>Both open the same sites.</source><translation>هر دو طرح محل‌های یکسانی را فعال می‌کنند.</translation></message>
<message><source>Bottlenecks</source><translation>گلوگاه‌ها</translation></message>
<message><source>Boundary</source><translation>محدوده</translation></message>
<message><source>Bring in the city's roads, or a table of places.</source><translation>راه‌های شهر یا جدولی از مکان‌ها را وارد کنید.</translation></message>
<message><source>Budget</source><translation>بودجه</translation></message>
<message><source>Building the model</source><translation>در حال ساخت مدل</translation></message>
<message><source>Buildings along the streets are of EMS-98 class %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>ساختمان‌های کنار خیابان‌ها از رده %1 در EMS-98 هستند.</translation></message>
<message><source>Buildings destroyed</source><translation>ساختمان‌های ویران</translation></message>
<message><source>Buying goods afterwards</source><translation>خرید کالا پس از حادثه</translation></message>
<message><source>By a road's surface, track grade or smoothness. One at 0 is not used.</source><translation>بر پایه رویه، درجه یا همواری راه. موردی که 0 باشد به کار نمی‌رود.</translation></message>
<message><source>By area</source><translation>به تفکیک ناحیه</translation></message>
<message><source>By area, the worst-off first</source><translation>به تفکیک ناحیه، از بدترین وضع</translation></message>
<message><source>By class, for roads that state none.</source><translation>به تفکیک رده، برای راه‌هایی که عرضشان مشخص نیست.</translation></message>
<message><source>By day</source><translation>روز</translation></message>
<message><source>By day: busy streets, with waits at junctions and signals</source><translation>روز: خیابان‌های شلوغ، با توقف در تقاطع‌ها و پشت چراغ‌ها</translation></message>
<message><source>By district, the worst-off first</source><translation>به تفکیک منطقه، از بدترین وضع</translation></message>
<message><source>By helicopter</source><translation>با بالگرد</translation></message>
<message><source>By night</source><translation>شب</translation></message>
<message><source>By night: quiet streets, with short waits</source><translation>شب: خیابان‌های خلوت، با توقف‌های کوتاه</translation></message>
<message><source>By sites inside, 0 to 1. A zone's column capacity_lost wins.</source><translation>برای محل‌های درون پهنه، از 0 تا 1. ستون capacity_lost هر پهنه مقدم است.</translation></message>
<message><source>C: plain concrete</source><translation>رده C: بتنی ساده</translation></message>
<message><source>CBC does not run on this computer, so HiGHS was used.</source><translation>حل‌کننده CBC روی این رایانه اجرا نمی‌شود، پس HiGHS به کار رفت.</translation></message>
<message><source>CBC failed: %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>خطای CBC: %1</translation></message>
<message><source>CBC stopped with exit code %1.</source><extracomment>%1 words</extracomment><translation>حل‌کننده CBC با کد خروج %1 متوقف شد.</translation></message>
<message><source>CRS</source><translation>سامانه مختصات</translation></message>
<message><source>CSV table</source><translation>جدول CSV</translation></message>
<message><source>CVaR level</source><translation>سطح CVaR</translation></message>
<message><source>Can be solved, but capacity is short</source><translation>قابل حل است، اما ظرفیت کم است</translation></message>
<message><source>Can be solved, but the roads do not reach everyone</source><translation>حل‌شدنی است، اما راه‌ها به همه نمی‌رسند</translation></message>
<message><source>Cancel</source><translation>لغو</translation></message>
<message><source>Cancel the shape</source><translation>لغو ترسیم</translation></message>
<message><source>Cannot solve</source><translation>حل ممکن نیست</translation></message>
<message><source>Capacities are estimates at %1.</source><extracomment>%1 words</extracomment><translation>ظرفیت‌ها در %1 برآوردی است.</translation></message>
<message><source>Capacities marked as estimated are rules of thumb. Check them before use.</source><translation>ظرفیت‌های «برآوردی» سرانگشتی‌اند. پیش از استفاده آن‌ها را بررسی کنید.</translation></message>
<message><source>Capacity</source><translation>ظرفیت</translation></message>
<message><source>Capacity is an estimate</source><translation>ظرفیت برآوردی است</translation></message>
<message><source>Capacity lost</source><translation>ظرفیت ازدست‌رفته</translation></message>
<message><source>Capacity lost by damage grade</source><translation>کاهش ظرفیت بر پایه درجه آسیب</translation></message>
<message><source>Capacity to add</source><translation>ظرفیتی که افزوده می‌شود</translation></message>
<message><source>Capacity used (%)</source><translation>ظرفیت مصرف‌شده (درصد)</translation></message>
<message><source>Capacity used (75%)</source><translation>ظرفیت مصرف‌شده (⁨75%⁩)</translation></message>
<message><source>Cared for on the spot – %1</source><extracomment>%1 words</extracomment><translation>درمان در محل – %1</translation></message>
<message><source>Cargo space</source><translation>فضای بار</translation></message>
<message><source>Carries</source><translation>محموله</translation></message>
<message><source>Carrying speed</source><translation>سرعت حمل پیاده</translation></message>
<message><source>Case</source><translation>حالت</translation></message>
<message><source>Casualties</source><translation>مصدومان</translation></message>
<message><source>Casualties are estimated by area, and the project has no areas.</source><translation>مصدومان به تفکیک ناحیه برآورد می‌شوند و پروژه ناحیه‌ای ندارد.</translation></message>
<message><source>Casualties are estimated from the population, which is empty for %1. Fill it in, with 0 where nobody lives.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>مصدومان از روی جمعیت برآورد می‌شوند که برای %1 خالی است. آن را پر کنید و برای جاهای بی‌سکنه 0 بنویسید.</translation></message>
<message><source>Casualties are the injured, %1 for each death. Low and high are at %2 less and more intensity; a real toll can lie far outside them.</source><extracomment>%1 number, %2 number</extracomment><translation>مصدومان همان مجروحان‌اند، %1 نفر به ازای هر کشته. حد پایین و بالا با شدتی %2 واحد کمتر و بیشتر است؛ آمار واقعی می‌تواند بسیار بیرون از این بازه باشد.</translation></message>
<message><source>Casualties as a share of residents</source><translation>مصدومان به صورت سهمی از ساکنان</translation></message>
<message><source>Casualties by area and scenario. Overrides the areas' own column.</source><translation>مصدومان به تفکیک ناحیه و سناریو. بر ستون خود ناحیه‌ها مقدم است.</translation></message>
<message><source>Casualties by day, as a share of those at night.</source><translation>مصدومان روز، به صورت سهمی از مصدومان شب.</translation></message>
<message><source>Casualties come from no farther.</source><translation>مصدومان از جای دورتر نمی‌آیند.</translation></message>
<message><source>Casualties in %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>مصدومان در %1</translation></message>
<message><source>Casualties in %1 are taken as %2% of the population.</source><extracomment>%1 words, %2 number</extracomment><translation>مصدومان در %1 برابر %2 درصد جمعیت گرفته شده است.</translation></message>
<message><source>Casualties per trip.</source><translation>مصدوم در هر سفر.</translation></message>
<message><source>Casualties planned for in this scenario: %1</source><extracomment>%1 number</extracomment><translatorcomment>%1 number</translatorcomment><translation>مصدومان منظورشده در طرح برای این سناریو: %1</translation></message>
<message><source>Casualties vary between each area's low and high, and keep their mean.</source><translation>مصدومان میان حد پایین و بالای هر ناحیه تغییر می‌کنند و میانگینشان حفظ می‌شود.</translation></message>
<message><source>Casualties were split into whole people, keeping the total.</source><translation>شمار مصدومان، با حفظ جمع کل، به عددهای صحیح تقسیم شد.</translation></message>
<message><source>Casualties with no low and high around them vary with a standard deviation of %1, and keep their mean.</source><extracomment>%1 number</extracomment><translation>مصدومانی که حد پایین و بالا ندارند با انحراف معیار %1 تغییر می‌کنند و میانگینشان حفظ می‌شود.</translation></message>
<message><source>Casualties, before triage</source><translation>مصدومان، پیش از تریاژ</translation></message>
<message><source>Casualties, probabilities and capacities are published. Helipads, damage, cut links and every position except the hospitals' are assumed. Times are straight-line estimates.</source><translation>مصدومان، احتمال‌ها و ظرفیت‌ها منتشرشده‌اند. پدهای بالگرد، آسیب‌ها، پیوندهای قطع‌شده و همه موقعیت‌ها جز بیمارستان‌ها فرضی‌اند. زمان‌ها از فاصله مستقیم برآورد شده است.</translation></message>
<message><source>Casualties: %1 (low %2, high %3); %4; %5.</source><extracomment>%1 number, %2 number, %3 number, %4 words, %5 words</extracomment><translation>مصدومان: %1 (حد پایین %2، حد بالا %3)؛ %4؛ %5.</translation></message>
<message><source>Casualty rate</source><translation>نرخ مصدومیت</translation></message>
<message><source>Casualty transport cost</source><translation>هزینه حمل مصدوم</translation></message>
<message><source>Casualty transport cost, high</source><translation>هزینه حمل مصدوم، حد بالا</translation></message>
<message><source>Casualty transport cost, low</source><translation>هزینه حمل مصدوم، حد پایین</translation></message>
<message><source>Catchments</source><translation>حوزه‌های پوشش</translation></message>
<message><source>Causes shown: %1 of %2. The Excel export has them all.</source><extracomment>%1 number, %2 number</extracomment><translation>علت‌های نمایش‌داده‌شده: %1 از %2. همه آن‌ها در خروجی اکسل هست.</translation></message>
<message><source>Caveat</source><translation>تذکر</translation></message>
<message><source>Chance of each closure</source><translation>احتمال هر انسداد</translation></message>
<message><source>Chance of failure</source><translation>احتمال خرابی</translation></message>
<message><source>Change the earthquake</source><translation>تغییر زلزله</translation></message>
<message><source>Changed elsewhere</source><translation>تغییر در جای دیگر</translation></message>
<message><source>Changed the report settings.</source><translation>تنظیمات گزارش تغییر کرد.</translation></message>
<message><source>Chart</source><translation>نمودار</translation></message>
<message><source>Charts (%1)</source><extracomment>%1 number</extracomment><translation>نمودارها (%1)</translation></message>
<message><source>Check the settings, then press Import.</source><translation>تنظیمات را بررسی کنید و سپس دکمه وارد کردن را بزنید.</translation></message>
<message><source>Checking the plan</source><translation>در حال بررسی طرح</translation></message>
<message><source>Choose a background map</source><translation>انتخاب نقشه پس‌زمینه</translation></message>
<message><source>Choose a file</source><translation>انتخاب پرونده</translation></message>
<message><source>Choose an analysis from the Analyse menu.</source><translation>از منوی «تحلیل» یک تحلیل انتخاب کنید.</translation></message>
<message><source>Choose at least one boundary.</source><translation>دست‌کم یک محدوده انتخاب کنید.</translation></message>
<message><source>Choose from: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>یکی از این‌ها را انتخاب کنید: %1.</translation></message>
<message><source>Choose one</source><translation>یکی را انتخاب کنید</translation></message>
<message><source>Choose the boundaries that make up your city, or none to keep the whole file.</source><translation>محدوده‌های تشکیل‌دهنده شهر خود را انتخاب کنید؛ برای نگه‌داشتن کل پرونده، هیچ‌کدام را انتخاب نکنید.</translation></message>
<message><source>Choose the city's roads</source><translation>انتخاب راه‌های شهر</translation></message>
<message><source>Choose two different plans to compare.</source><translation>دو طرح متفاوت برای مقایسه انتخاب کنید.</translation></message>
<message><source>City</source><translation>شهر</translation></message>
<message><source>City boundary</source><translation>محدوده شهر</translation></message>
<message><source>Class of buildings</source><translation>رده ساختمان‌ها</translation></message>
<message><source>Class of the sites' buildings</source><translation>رده ساختمان محل‌ها</translation></message>
<message><source>Classes and commodities, with commas. Empty: all.</source><translation>رده‌ها و کالاها، جداشده با ویرگول. خالی: همه.</translation></message>
<message><source>Clear first</source><translation>بازگشایی نخست</translation></message>
<message><source>Clear next</source><translation>بازگشایی بعدی</translation></message>
<message><source>Clearances that improve %1</source><extracomment>%1 words</extracomment><translation>بازگشایی‌هایی که %1 را بهبود می‌دهد</translation></message>
<message><source>Clearances that serve more people</source><translation>بازگشایی‌هایی که رسیدگی را بیشتر می‌کند</translation></message>
<message><source>Clearing all the others would improve %1 by %2.</source><extracomment>%1 words, %2 words</extracomment><translation>با بازگشایی همه انسدادهای دیگر، %1 به اندازه %2 بهبود می‌یابد.</translation></message>
<message><source>Clearing all the others would serve %1.</source><extracomment>%1 words</extracomment><translation>با بازگشایی همه انسدادهای دیگر به %1 رسیدگی می‌شود.</translation></message>
<message><source>Clearing any other closure would gain nothing.</source><translation>بازگشایی هیچ انسداد دیگری سودی ندارد.</translation></message>
<message><source>Click a layer to fade it</source><translation>برای کم‌رنگ کردن لایه، روی آن کلیک کنید</translation></message>
<message><source>Click a place to see and edit it. Drag a site to move it, or the map to pan.</source><translation>برای دیدن و ویرایش یک مکان روی آن کلیک کنید. برای جابه‌جایی، محل یا نقشه را بکشید.</translation></message>
<message><source>Click a point to show its plan on the map.</source><translation>روی یک نقطه کلیک کنید تا طرح آن در نقشه نمایش داده شود.</translation></message>
<message><source>Click a problem to go to its cell, and type the right value there.</source><translation>روی هر مشکل کلیک کنید تا به خانه آن بروید، و مقدار درست را همان‌جا بنویسید.</translation></message>
<message><source>Click a road to close it.</source><translation>برای بستن یک راه روی آن کلیک کنید.</translation></message>
<message><source>Click a site or an area on the map to see and edit it.</source><translation>برای دیدن و ویرایش یک محل یا ناحیه، روی آن در نقشه کلیک کنید.</translation></message>
<message><source>Click along the fault, and double-click its end.</source><translation>در امتداد گسل کلیک کنید و روی انتهای آن دوبار کلیک کنید.</translation></message>
<message><source>Click an earthquake on the map</source><translation>تعیین زلزله با کلیک روی نقشه</translation></message>
<message><source>Click each corner, and double-click the last.</source><translation>روی هر گوشه کلیک کنید و روی آخرین گوشه دوبار کلیک کنید.</translation></message>
<message><source>Click the map.</source><translation>روی نقشه کلیک کنید.</translation></message>
<message><source>Click the next corner. Esc cancels.</source><translation>روی گوشه بعدی کلیک کنید. Esc لغو می‌کند.</translation></message>
<message><source>Click to place a %1.</source><extracomment>%1 words</extracomment><translation>برای افزودن %1 کلیک کنید.</translation></message>
<message><source>Click where the earthquake starts. Zoom out first if it is far away.</source><translation>روی نقطه آغاز زلزله کلیک کنید. اگر دور است، نخست نقشه را کوچک کنید.</translation></message>
<message><source>Close</source><translation>بستن</translation></message>
<message><source>Closed roads</source><translation>راه‌های مسدود</translation></message>
<message><source>Closed zone</source><translation>پهنه مسدود</translation></message>
<message><source>Closing gaps between the roads</source><translation>بستن گسست‌های میان راه‌ها</translation></message>
<message><source>Closure %1</source><extracomment>%1 number</extracomment><translation>انسداد %1</translation></message>
<message><source>Closure %1 (mainly %2)</source><extracomment>%1 number, %2 words</extracomment><translatorcomment>%1 number, %2 names</translatorcomment><translation>انسداد %1 (عمدتاً %2)</translation></message>
<message><source>Closure cleared</source><translation>انسداد بازگشایی‌شده</translation></message>
<message><source>Closures</source><translation>انسدادها</translation></message>
<message><source>Closures are not applied: these times do not come from roads.</source><translation>انسدادها اعمال نشده است: این زمان‌ها از شبکه راه به دست نیامده است.</translation></message>
<message><source>Closures of the scenarios %1 are not applied.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>انسدادهای سناریوهای %1 اعمال نشده است.</translation></message>
<message><source>Closures that touch no road, and change nothing: %1.</source><extracomment>%1 names</extracomment><translation>انسدادهایی که با هیچ راهی تماس ندارند و اثری ندارند: %1.</translation></message>
<message><source>Closures, row %1: speed_factor must be a number from 0 (closed) to 1 (open), not %2.</source><extracomment>%1 names, %2 names</extracomment><translation>انسدادها، ردیف %1: مقدار speed_factor باید عددی از 0 (بسته) تا 1 (باز) باشد، نه %2.</translation></message>
<message><source>Colour by</source><translation>رنگ‌آمیزی بر پایه</translation></message>
<message><source>Colours each area by one scenario's shaking or casualties.</source><translation>هر ناحیه را بر پایه لرزش یا مصدومان یک سناریو رنگ می‌کند.</translation></message>
<message><source>Colours each street by its time to the nearest open site.</source><translation>هر خیابان را بر پایه زمان آن تا نزدیک‌ترین محل فعال رنگ می‌کند.</translation></message>
<message><source>Column</source><translation>ستون</translation></message>
<message><source>Column %1 mixes currencies. Use one.</source><extracomment>%1 name</extracomment><translation>در ستون %1 چند واحد پول آمده است. یک واحد به کار ببرید.</translation></message>
<message><source>Columns</source><translation>ستون‌ها</translation></message>
<message><source>Combine objectives</source><translation>ترکیب هدف‌ها</translation></message>
<message><source>Commodities</source><translation>کالاها</translation></message>
<message><source>Commodity</source><translation>کالا</translation></message>
<message><source>Compare two plans</source><translation>مقایسه دو طرح</translation></message>
<message><source>Compared with</source><translation>در مقایسه با</translation></message>
<message><source>Computed time (min)</source><translation>زمان محاسبه‌شده (دقیقه)</translation></message>
<message><source>Confidence</source><translation>سطح اطمینان</translation></message>
<message><source>Congestion factor</source><translation>ضریب ترافیک</translation></message>
<message><source>Contents</source><translation>فهرست</translation></message>
<message><source>Contract cost</source><translation>هزینه قرارداد</translation></message>
<message><source>Coordinate system</source><translation>سامانه مختصات</translation></message>
<message><source>Copy</source><translation>رونوشت</translation></message>
<message><source>Copy a scenario</source><translation>رونوشت سناریو</translation></message>
<message><source>Copy latitude and longitude</source><translation>رونوشت عرض و طول جغرافیایی</translation></message>
<message><source>Copy of %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>رونوشت %1</translation></message>
<message><source>Coquimbo and La Serena (example)</source><translation>کوکیمبو و لاسرنا (نمونه)</translation></message>
<message><source>Cores</source><translation>هسته‌های پردازنده</translation></message>
<message><source>Corrected here. The file has '%1'.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>اینجا اصلاح شده است. در پرونده «%1» آمده است.</translation></message>
<message><source>Cost</source><translation>هزینه</translation></message>
<message><source>Cost of lateness</source><translation>هزینه تأخیر</translation></message>
<message><source>Cost of shortage</source><translation>هزینه کمبود</translation></message>
<message><source>Cost of travel</source><translation>هزینه سفر</translation></message>
<message><source>Cost of waiting</source><translation>هزینه انتظار</translation></message>
<message><source>Cost per hour</source><translation>هزینه هر ساعت</translation></message>
<message><source>Costs</source><translation>هزینه‌ها</translation></message>
<message><source>Costs, expected</source><translation>هزینه‌ها، مورد انتظار</translation></message>
<message><source>Count areas by</source><translation>وزن ناحیه‌ها بر پایه</translation></message>
<message><source>Count vehicle trips</source><translation>شمارش سفرهای وسایل نقلیه</translation></message>
<message><source>Cover the city with hexagons</source><translation>پوشاندن شهر با شش‌ضلعی</translation></message>
<message><source>Covered</source><translation>پوشش‌یافته</translation></message>
<message><source>Covered twice</source><translation>دارای پوشش دوگانه</translation></message>
<message><source>Covered within</source><translation>شعاع پوشش</translation></message>
<message><source>Covers the city with hexagons, in place of any areas that the project has.</source><translation>شهر را با شش‌ضلعی می‌پوشاند و آن‌ها را جایگزین ناحیه‌های موجود پروژه می‌کند.</translation></message>
<message><source>Credits</source><translation>منابع</translation></message>
<message><source>Cruising, in a straight line.</source><translation>سرعت پیمایش، در خط مستقیم.</translation></message>
<message><source>Ctrl+V pastes from Excel.</source><translation>چسباندن از اکسل: Ctrl+V.</translation></message>
<message><source>Currency</source><translation>واحد پول</translation></message>
<message><source>Current sites</source><translation>محل‌های کنونی</translation></message>
<message><source>Cut links</source><translation>پیوندهای قطع‌شده</translation></message>
<message><source>Cut roads</source><translation>راه‌های قطع‌شده</translation></message>
<message><source>Cut the roads to the boundary</source><translation>برش راه‌ها با محدوده</translation></message>
<message><source>Cutting the roads</source><translation>در حال برش راه‌ها</translation></message>
<message><source>Cutting the roads to the boundary</source><translation>در حال برش راه‌ها با محدوده</translation></message>
<message><source>D: moderate seismic design</source><translation>رده D: طراحی لرزه‌ای متوسط</translation></message>
<message><source>Damage</source><translation>آسیب</translation></message>
<message><source>Damage or a factor changes the %1 entered to %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 number, %2 number</translatorcomment><translation>آسیب یا ضریب، مقدار واردشده %1 را به %2 تغییر می‌دهد.</translation></message>
<message><source>Damaged bridge</source><translation>پل آسیب‌دیده</translation></message>
<message><source>Damaged bridge on %1</source><extracomment>%1 name</extracomment><translation>پل آسیب‌دیده در %1</translation></message>
<message><source>Damaged sites %1 · closures %2</source><extracomment>%1 number, %2 number</extracomment><translation>محل‌های آسیب‌دیده %1 · انسدادها %2</translation></message>
<message><source>Dark</source><translation>تیره</translation></message>
<message><source>Data source</source><translation>منبع داده</translation></message>
<message><source>Data sources</source><translation>منابع داده</translation></message>
<message><source>Day and night add the delays of real trips. Empty streets have none, even at junctions.</source><translation>روز و شب تأخیرهای سفرهای واقعی را می‌افزایند. خیابان‌های خالی حتی در تقاطع‌ها تأخیری ندارند.</translation></message>
<message><source>Day factor</source><translation>ضریب روز</translation></message>
<message><source>Death rates as in</source><translation>نرخ تلفات مطابق</translation></message>
<message><source>Deaths</source><translation>فوتی‌ها</translation></message>
<message><source>Deaths follow a PAGER curve with theta %1 and beta %2.</source><extracomment>%1 number, %2 number</extracomment><translation>تلفات از منحنی PAGER با تتای %1 و بتای %2 به دست می‌آید.</translation></message>
<message><source>Deaths follow the USGS PAGER curve for %1.</source><extracomment>%1 words</extracomment><translation>تلفات از منحنی USGS PAGER برای %1 به دست می‌آید.</translation></message>
<message><source>Deaths follow the default curve of USGS PAGER.</source><translation>تلفات از منحنی پیش‌فرض USGS PAGER به دست می‌آید.</translation></message>
<message><source>Debris</source><translation>آوار</translation></message>
<message><source>Debris in %1</source><extracomment>%1 name</extracomment><translation>آوار در %1</translation></message>
<message><source>Decimal mark</source><translation>نشانه اعشار</translation></message>
<message><source>Decision</source><translation>تصمیم</translation></message>
<message><source>Degrees east; west is negative.</source><translation>درجه شرقی؛ غرب منفی است.</translation></message>
<message><source>Degrees north; south is negative.</source><translation>درجه شمالی؛ جنوب منفی است.</translation></message>
<message><source>Delays by day</source><translation>تأخیرهای روز</translation></message>
<message><source>Delays by night</source><translation>تأخیرهای شب</translation></message>
<message><source>Delete</source><translation>حذف</translation></message>
<message><source>Delete %1</source><extracomment>%1 words</extracomment><translation>حذف %1</translation></message>
<message><source>Delete a scenario</source><translation>حذف سناریو</translation></message>
<message><source>Delete rows</source><translation>حذف ردیف‌ها</translation></message>
<message><source>Deleted the scenario %1, and its rows in every table.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1 و ردیف‌های آن در همه جدول‌ها حذف شد.</translation></message>
<message><source>Demand</source><translation>تقاضا</translation></message>
<message><source>Depot</source><translation>انبار</translation></message>
<message><source>Depot sizes</source><translation>اندازه‌های انبار</translation></message>
<message><source>Depots and stock</source><translation>انبارها و ذخیره</translation></message>
<message><source>Depth</source><translation>عمق</translation></message>
<message><source>Description</source><translation>شرح</translation></message>
<message><source>Destinations</source><translation>مقصدها</translation></message>
<message><source>Details and layers</source><translation>جزئیات و لایه‌ها</translation></message>
<message><source>Detour factor</source><translation>ضریب پیچ‌وخم مسیر</translation></message>
<message><source>Detour factor for emissions</source><translation>ضریب پیچ‌وخم برای انتشار</translation></message>
<message><source>Did you mean %1?</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>آیا منظورتان %1 است؟</translation></message>
<message><source>Difference</source><translation>اختلاف</translation></message>
<message><source>Direct flight</source><translation>پرواز مستقیم</translation></message>
<message><source>Direction</source><translation>جهت</translation></message>
<message><source>Disaster</source><translation>حادثه</translation></message>
<message><source>Disaster %1 of %2</source><extracomment>%1 number, %2 words</extracomment><translation>حادثه %1 از %2</translation></message>
<message><source>Disasters</source><translation>حادثه‌ها</translation></message>
<message><source>Disasters with someone unserved (%)</source><translation>حادثه‌های دارای فرد رسیدگی‌نشده (درصد)</translation></message>
<message><source>Discard</source><translation>دور انداختن</translation></message>
<message><source>Dispatch sheet: %1</source><extracomment>%1 name</extracomment><translation>برگه اعزام: %1</translation></message>
<message><source>Dispatch sheets</source><translation>برگه‌های اعزام</translation></message>
<message><source>Disruption</source><translation>اختلال</translation></message>
<message><source>Distance (km)</source><translation>مسافت (کیلومتر)</translation></message>
<message><source>Distances from %1 to %2 are unknown: give every place a position.</source><extracomment>%1 words, %2 words</extracomment><translation>فاصله‌ها از %1 به %2 معلوم نیست: موقعیت همه مکان‌ها را بدهید.</translation></message>
<message><source>District</source><translation>منطقه</translation></message>
<message><source>Divide the city into areas, with their population.</source><translation>شهر را به ناحیه‌ها، همراه با جمعیتشان، تقسیم کنید.</translation></message>
<message><source>Document</source><translation>Document</translation></message>
<message><source>Done, with notes</source><translation>انجام شد، با چند یادداشت</translation></message>
<message><source>Done.</source><translation>انجام شد.</translation></message>
<message><source>Downloading from %1: %2 MB</source><extracomment>%1 name, %2 number</extracomment><translation>در حال دریافت از %1: %2 مگابایت</translation></message>
<message><source>Downloads it from OpenStreetMap. Needs the network, once.</source><translation>آن را از OpenStreetMap دریافت می‌کند. یک بار به اینترنت نیاز دارد.</translation></message>
<message><source>Downloads the boundary, roads and amenities from OpenStreetMap, to use offline.</source><translation>محدوده، راه‌ها و اماکن را از OpenStreetMap دریافت می‌کند تا بدون اینترنت به کار رود.</translation></message>
<message><source>Drag a corner, or click elsewhere to start a new boundary.</source><translation>گوشه‌ای را بکشید، یا برای آغاز محدوده جدید جای دیگری کلیک کنید.</translation></message>
<message><source>Drag or scroll either map, and the other follows.</source><translation>هر نقشه را بکشید یا بزرگ‌نمایی کنید، دیگری همراه آن می‌آید.</translation></message>
<message><source>Draw</source><translation>ترسیم</translation></message>
<message><source>Drawing the blocked streets and bridges</source><translation>در حال تعیین خیابان‌ها و پل‌های مسدود</translation></message>
<message><source>Driving speed</source><translation>سرعت رانندگی</translation></message>
<message><source>Drop one file at a time, or a case folder.</source><translation>هر بار یک پرونده، یا یک پوشه داده‌ها، را رها کنید.</translation></message>
<message><source>Drops the roads that lie beyond the boundary and its margin.</source><translation>راه‌های بیرون از محدوده و حاشیه آن را حذف می‌کند.</translation></message>
<message><source>E&amp;xamples</source><translation>ن&amp;مونه‌ها</translation></message>
<message><source>E: high seismic design</source><translation>رده E: طراحی لرزه‌ای بالا</translation></message>
<message><source>EMS-98, for debris: A is adobe, B plain masonry, C plain concrete, D to F are built for earthquakes. An area's column building_class wins.</source><translation>بر پایه EMS-98، برای آوار: A خشتی، B بنایی ساده، C بتنی ساده و D تا F مقاوم در برابر زلزله است. ستون building_class هر ناحیه مقدم است.</translation></message>
<message><source>Each disaster</source><translation>هر حادثه</translation></message>
<message><source>Each disaster is drawn from one scenario: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>هر حادثه از یک سناریو نمونه‌گیری می‌شود: %1.</translation></message>
<message><source>Each gain was confirmed by solving again. They are alternatives: do not add them up.</source><translation>هر سود با حل دوباره تأیید شده است. این‌ها گزینه‌های جایگزین‌اند: آن‌ها را با هم جمع نکنید.</translation></message>
<message><source>Each kind in its own lane</source><translation>هر نوع در خطی جدا</translation></message>
<message><source>Each minute beyond it is charged.</source><translation>هر دقیقه بیش از آن جریمه دارد.</translation></message>
<message><source>Each open site gets one sheet, or one per scenario.</source><translation>هر محل فعال یک برگه می‌گیرد، یا برای هر سناریو یک برگه.</translation></message>
<message><source>Each scenario has a sheet of its own.</source><translation>هر سناریو برگه‌ای جداگانه دارد.</translation></message>
<message><source>Each scenario opens its own depots, as if the choice could wait for the disaster.</source><translation>هر سناریو انبارهای خودش را فعال می‌کند، گویی انتخاب را می‌توان تا وقوع حادثه عقب انداخت.</translation></message>
<message><source>Each scenario, the worst first</source><translation>هر سناریو، از بدترین</translation></message>
<message><source>Each step is the best after those before it, however long the work takes. Closures share a step where none of them helps as much alone.</source><translation>هر گام، صرف‌نظر از مدت کار، بهترین گزینه پس از گام‌های پیشین است. انسدادهایی که هیچ‌یک به تنهایی به همان اندازه سودمند نیست در یک گام می‌آیند.</translation></message>
<message><source>Each time band must be above 0 minutes.</source><translation>هر بازه زمانی باید بیش از 0 دقیقه باشد.</translation></message>
<message><source>Each time here is the mean for an area's people. The plan's longest travel time is that of its single longest journey.</source><translation>هر زمان در اینجا میانگین برای افراد یک ناحیه است. بیشترین زمان سفر طرح، زمان طولانی‌ترین سفر آن است.</translation></message>
<message><source>Earthquake</source><translation>زلزله</translation></message>
<message><source>Earthquake epicentre</source><translation>رومرکز زلزله</translation></message>
<message><source>Earthquake scenario</source><translation>سناریوی زلزله</translation></message>
<message><source>Edit scenarios</source><translation>ویرایش سناریوها</translation></message>
<message><source>Emissions</source><translation>انتشار آلاینده</translation></message>
<message><source>Emissions cap</source><translation>سقف انتشار</translation></message>
<message><source>Emissions of unrecycled waste</source><translation>انتشار پسماند بازیافت‌نشده</translation></message>
<message><source>Emissions, expected</source><translation>انتشار آلاینده، مورد انتظار</translation></message>
<message><source>Emissions, risk-weighted</source><translation>انتشار آلاینده، با وزن ریسک</translation></message>
<message><source>Empty streets: no waits at all, so quicker than any real trip</source><translation>خیابان‌های خالی: بدون هیچ توقف، پس سریع‌تر از هر سفر واقعی</translation></message>
<message><source>Empty: %1.</source><extracomment>%1 words</extracomment><translation>خالی: %1.</translation></message>
<message><source>Empty: no limit.</source><translation>خالی: بدون سقف.</translation></message>
<message><source>Empty: the average of all scenarios.</source><translation>خالی: میانگین همه سناریوها.</translation></message>
<message><source>Empty: the next free one.</source><translation>خالی: نخستین شناسه آزاد.</translation></message>
<message><source>Empty: unreachable.</source><translation>خالی: دسترس‌ناپذیر.</translation></message>
<message><source>Encoding</source><translation>کدگذاری</translation></message>
<message><source>End</source><translation>مقصد</translation></message>
<message><source>Engine</source><translation>حل‌کننده</translation></message>
<message><source>Enter finishes. Backspace takes back a corner. Esc cancels.</source><translation>کلید Enter پایان می‌دهد، Backspace یک گوشه را برمی‌گرداند و Esc لغو می‌کند.</translation></message>
<message><source>Enter goes to the next match.</source><translation>کلید Enter به مورد بعدی می‌رود.</translation></message>
<message><source>Epicentre</source><translation>رومرکز</translation></message>
<message><source>Epicentre's latitude</source><translation>عرض جغرافیایی رومرکز</translation></message>
<message><source>Epicentre's longitude</source><translation>طول جغرافیایی رومرکز</translation></message>
<message><source>Epsilon caps one objective at even steps. Weights is the fuzzy method, and finds fewer.</source><translation>روش اپسیلون یک هدف را در گام‌های برابر محدود می‌کند. روش وزن‌ها همان روش فازی است و نقطه‌های کمتری می‌یابد.</translation></message>
<message><source>Esc</source><translation>Esc</translation></message>
<message><source>Estimated</source><translation>برآوردی</translation></message>
<message><source>Estimated until you edit them: %1.</source><extracomment>%1 words</extracomment><translation>تا ویرایش نکنید برآوردی است: %1.</translation></message>
<message><source>Estimating casualties and damage</source><translation>در حال برآورد مصدومان و آسیب‌ها</translation></message>
<message><source>Every drive is multiplied by this.</source><translation>زمان هر سفر زمینی در این عدد ضرب می‌شود.</translation></message>
<message><source>Every plan opens this site.</source><translation>همه طرح‌ها این محل را فعال می‌کنند.</translation></message>
<message><source>Every scenario</source><translation>همه سناریوها</translation></message>
<message><source>Every sheet that has rows replaces the table of its name.</source><translation>هر کاربرگی که ردیف داشته باشد جایگزین جدول هم‌نام خود می‌شود.</translation></message>
<message><source>Every table of the plan, in full.</source><translation>همه جدول‌های طرح، به طور کامل.</translation></message>
<message><source>Every unit counts alike, whatever it costs. Amounts are for the tables, before any damage or factor, and were confirmed by solving again.</source><translation>همه واحدها، صرف‌نظر از هزینه، یکسان شمرده می‌شوند. مقدارها برای جدول‌ها و پیش از هر آسیب یا ضریب است و با حل دوباره تأیید شده است.</translation></message>
<message><source>Everyone goes to the nearest open site of each kind, and is left unserved if it is full. This is a yardstick, not the best routing.</source><translation>هر کس به نزدیک‌ترین محل فعال از هر نوع می‌رود و اگر آنجا پر باشد رسیدگی‌نشده می‌ماند. این معیار مقایسه است، نه بهترین مسیریابی.</translation></message>
<message><source>Everyone is served in %1 of %2 disasters.</source><extracomment>%1 number, %2 number</extracomment><translation>در %1 حادثه از %2 حادثه به همه رسیدگی می‌شود.</translation></message>
<message><source>Everyone is served only at %1.</source><extracomment>%1 words</extracomment><translation>تنها در %1 به همه رسیدگی می‌شود.</translation></message>
<message><source>Everyone is served without extra capacity.</source><translation>بدون ظرفیت اضافی به همه رسیدگی می‌شود.</translation></message>
<message><source>Everyone is served, in %1 on average.</source><extracomment>%1 words</extracomment><translation>به همه رسیدگی می‌شود، به طور میانگین در %1.</translation></message>
<message><source>Everyone served, by their area's time</source><translation>رسیدگی کامل، بر پایه زمان ناحیه</translation></message>
<message><source>Everyone to the nearest site</source><translation>همه به نزدیک‌ترین محل</translation></message>
<message><source>Everyone who arrives there is from this area.</source><translation>همه کسانی که به آنجا می‌رسند از این ناحیه‌اند.</translation></message>
<message><source>Excel template</source><translation>الگوی اکسل</translation></message>
<message><source>Excel workbook</source><translation>کارپوشه اکسل</translation></message>
<message><source>Expected</source><translation>مورد انتظار</translation></message>
<message><source>Export</source><translation>خروجی</translation></message>
<message><source>Exporting</source><translation>در حال تهیه خروجی</translation></message>
<message><source>F: the strongest</source><translation>رده F: مقاوم‌ترین</translation></message>
<message><source>Factors on running time, and waits. Importing a trip log fits them.</source><translation>ضریب‌های زمان حرکت، و توقف‌ها. با وارد کردن دفتر سفرها برازش می‌شوند.</translation></message>
<message><source>Families</source><translation>خانوارها</translation></message>
<message><source>Family size</source><translation>بعد خانوار</translation></message>
<message><source>Far from any road: %1.</source><extracomment>%1 words</extracomment><translation>دور از هر راه: %1.</translation></message>
<message><source>Fault line</source><translation>خط گسل</translation></message>
<message><source>Feature</source><translation>عارضه</translation></message>
<message><source>Ferries are not used, unless the travel profile allows them: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>از شناورها استفاده نمی‌شود، مگر آنکه شیوه سفر اجازه دهد: %1.</translation></message>
<message><source>Ferries are used, each after a wait of %1 min: %2.</source><extracomment>%1 number, %2 words</extracomment><translatorcomment>%1 number, %2 names</translatorcomment><translation>از شناورها استفاده می‌شود، هر بار پس از %1 دقیقه انتظار: %2.</translation></message>
<message><source>Ferries that state no duration are timed at %1 km/h: %2.</source><extracomment>%1 number, %2 words</extracomment><translatorcomment>%1 number, %2 names</translatorcomment><translation>زمان شناورهایی که مدت سفرشان ثبت نشده با سرعت %1 کیلومتر بر ساعت محاسبه می‌شود: %2.</translation></message>
<message><source>Ferry speed</source><translation>سرعت شناور</translation></message>
<message><source>Fewest sites</source><translation>کمترین تعداد محل</translation></message>
<message><source>Figure</source><translation>شاخص</translation></message>
<message><source>Figures</source><translation>ارقام</translation></message>
<message><source>Figures are averages over the scenarios, weighted by their probabilities.</source><translation>ارقام، میانگین سناریوها با وزن احتمال آن‌هاست.</translation></message>
<message><source>Files that fit</source><translation>پرونده‌های سازگار</translation></message>
<message><source>Fill in the sheets you need, one row for each thing, and leave the others empty. Keep the names of the sheets and their headers. You may add columns of your own.</source><translation>کاربرگ‌های لازم را پر کنید، برای هر مورد یک ردیف، و بقیه را خالی بگذارید. نام کاربرگ‌ها و سرستون‌ها را تغییر ندهید. می‌توانید ستون‌های خودتان را بیفزایید.</translation></message>
<message><source>Filled-in Excel template</source><translation>الگوی تکمیل‌شده اکسل</translation></message>
<message><source>Filter</source><translation>پالایش</translation></message>
<message><source>Find a place or street</source><translation>یافتن مکان یا خیابان</translation></message>
<message><source>Find the unserved</source><translation>یافتن رسیدگی‌نشده‌ها</translation></message>
<message><source>Finding closure %1 to clear</source><extracomment>%1 words</extracomment><translation>در حال یافتن انسداد شماره %1 برای بازگشایی</translation></message>
<message><source>Finding the least extra capacity</source><translation>در حال یافتن کمترین ظرفیت اضافی</translation></message>
<message><source>Finding the nearest site for every street</source><translation>در حال یافتن نزدیک‌ترین محل برای هر خیابان</translation></message>
<message><source>Finding the shadow prices</source><translation>در حال یافتن قیمت‌های سایه</translation></message>
<message><source>Finding the streets within reach</source><translation>در حال یافتن خیابان‌های در دسترس</translation></message>
<message><source>Finding what causes the shortage</source><translation>در حال یافتن علت کمبود</translation></message>
<message><source>Finds places by name.</source><translation>مکان‌ها را با نام پیدا می‌کند.</translation></message>
<message><source>Finish the shape</source><translation>پایان ترسیم</translation></message>
<message><source>Flies</source><translation>هوایی</translation></message>
<message><source>Flight (min)</source><translation>پرواز (دقیقه)</translation></message>
<message><source>Flight time as a share of road time</source><translation>نسبت زمان پرواز به زمان زمینی</translation></message>
<message><source>Flown</source><translation>انتقال هوایی</translation></message>
<message><source>Flown by</source><translation>وسیله پرواز</translation></message>
<message><source>Folder</source><translation>پوشه</translation></message>
<message><source>For</source><translation>بابت</translation></message>
<message><source>For %1 mapped as a point, the area is the land nearest to that point.</source><extracomment>%1 words</extracomment><translation>برای %1 که به صورت نقطه ثبت شده، ناحیه همان زمین‌های نزدیک‌تر به آن نقطه است.</translation></message>
<message><source>For a ferry whose duration the map lacks.</source><translation>برای شناوری که مدت سفرش در نقشه نیست.</translation></message>
<message><source>For a line layer: a road that ends this near another is joined to it.</source><translation>برای لایه خطی: راهی که در این فاصله از راه دیگری پایان یابد به آن وصل می‌شود.</translation></message>
<message><source>For a line layer: ours=theirs, as in oneway=DIR.</source><translation>برای لایه خطی: نام ستون برنامه، علامت مساوی و نام ستون پرونده؛ مانند oneway=DIR.</translation></message>
<message><source>For a slide or a message.</source><translation>برای اسلاید یا پیام.</translation></message>
<message><source>For areas whose families are empty.</source><translation>برای ناحیه‌هایی که شمار خانوارشان خالی است.</translation></message>
<message><source>For burning or burying a kilogram that is not recycled. The default is a rough figure.</source><translation>برای سوزاندن یا دفن یک کیلوگرم پسماند بازیافت‌نشده. مقدار پیش‌فرض تقریبی است.</translation></message>
<message><source>For capacity or the number of sites. Empty: all capacities, or the first kind of site.</source><translation>برای ظرفیت یا تعداد محل‌ها. خالی: همه ظرفیت‌ها، یا نخستین نوع محل.</translation></message>
<message><source>For capacity: their ids. Empty: all.</source><translation>برای ظرفیت: شناسه‌های آن‌ها. خالی: همه.</translation></message>
<message><source>For carrying one person one kilometre. The default is a placeholder.</source><translation>برای حمل یک نفر در یک کیلومتر. مقدار پیش‌فرض صرفاً نمونه است.</translation></message>
<message><source>For carrying one person one kilometre. The default is a rough figure.</source><translation>برای حمل یک نفر در یک کیلومتر. مقدار پیش‌فرض تقریبی است.</translation></message>
<message><source>For debris. Empty: from the intensity. An area's column destroyed_percent wins.</source><translation>برای آوار. خالی: از روی شدت. ستون destroyed_percent هر ناحیه مقدم است.</translation></message>
<message><source>For each of our columns, its header in the file. An empty header leaves it unread.</source><translation>سرستونِ هر یک از ستون‌های برنامه در پرونده. با سرستون خالی، آن ستون خوانده نمی‌شود.</translation></message>
<message><source>For each vehicle.</source><translation>برای هر وسیله نقلیه.</translation></message>
<message><source>For figures by district, give the areas table a column "district".</source><translation>برای ارقام به تفکیک منطقه، ستون «district» را به جدول ناحیه‌ها بیفزایید.</translation></message>
<message><source>For flying one person one kilometre. The default is a placeholder.</source><translation>برای پرواز یک نفر در یک کیلومتر. مقدار پیش‌فرض صرفاً نمونه است.</translation></message>
<message><source>For flying one person one kilometre. The default is a rough figure.</source><translation>برای پرواز یک نفر در یک کیلومتر. مقدار پیش‌فرض تقریبی است.</translation></message>
<message><source>For goods that are given per family.</source><translation>برای کالاهایی که به ازای خانوار داده می‌شود.</translation></message>
<message><source>For hauling a tonne of waste one kilometre. The default is a rough figure.</source><translation>برای حمل یک تن پسماند در یک کیلومتر. مقدار پیش‌فرض تقریبی است.</translation></message>
<message><source>For keeping one unit until the next period.</source><translation>برای نگهداری یک واحد تا دوره بعد.</translation></message>
<message><source>For models with periods.</source><translation>برای مدل‌های دوره‌دار.</translation></message>
<message><source>For one casualty and one hour on the way.</source><translation>برای یک مصدوم و یک ساعت در راه.</translation></message>
<message><source>For one casualty and one hour, until a later period.</source><translation>برای یک مصدوم و یک ساعت، تا دوره‌ای بعدی.</translation></message>
<message><source>For one casualty and one minute.</source><translation>برای یک مصدوم و یک دقیقه.</translation></message>
<message><source>For one unit and one hour on the road.</source><translation>برای یک واحد و یک ساعت در راه.</translation></message>
<message><source>For one unit, after the disaster.</source><translation>برای یک واحد، پس از حادثه.</translation></message>
<message><source>For one volunteer and one period.</source><translation>برای یک داوطلب و یک دوره.</translation></message>
<message><source>For opening costs plus the expected cost of transport. Empty: no limit.</source><translation>برای هزینه‌های راه‌اندازی به‌علاوه هزینه مورد انتظار حمل. خالی: بدون سقف.</translation></message>
<message><source>For other programs</source><translation>برای برنامه‌های دیگر</translation></message>
<message><source>For roads with no class, or one of your own.</source><translation>برای راه‌های بدون رده، یا با رده‌ای که خودتان تعریف کرده‌اید.</translation></message>
<message><source>For setting up and running one open site. The default is a rough figure.</source><translation>برای برپایی و اداره یک محل فعال. مقدار پیش‌فرض تقریبی است.</translation></message>
<message><source>For stock. Empty: the same price.</source><translation>برای ذخیره. خالی: همان قیمت.</translation></message>
<message><source>For the grades 1 to 5 of EMS-98, with commas.</source><translation>برای درجه‌های 1 تا 5 در EMS-98، جداشده با ویرگول.</translation></message>
<message><source>For the main map and the dispatch sheets. Not set: the likeliest.</source><translation>برای نقشه اصلی و برگه‌های اعزام. تعیین‌نشده: محتمل‌ترین سناریو.</translation></message>
<message><source>For the open sites plus the expected transport. Empty: no limit.</source><translation>برای محل‌های فعال به‌علاوه حمل مورد انتظار. خالی: بدون سقف.</translation></message>
<message><source>For the scenario %1</source><extracomment>%1 name</extracomment><translation>برای سناریوی %1</translation></message>
<message><source>Fractional casualties were rounded to whole people, keeping the total.</source><translation>شمار کسری مصدومان، با حفظ جمع کل، به عدد صحیح گرد شد.</translation></message>
<message><source>Free software under the MIT licence. It works offline, and uses the network only for a download that you ask for.</source><translation>نرم‌افزار آزاد با پروانه MIT. بدون اینترنت کار می‌کند و تنها برای دریافتی که شما بخواهید به شبکه وصل می‌شود.</translation></message>
<message><source>From</source><translation>مبدأ</translation></message>
<message><source>From %1 to %2</source><extracomment>%1 name, %2 name</extracomment><translation>از %1 به %2</translation></message>
<message><source>From 50% to 74%</source><translation>از 50 تا 74 درصد</translation></message>
<message><source>From 75% to 99%</source><translation>از 75 تا 99 درصد</translation></message>
<message><source>From side to side.</source><translation>از ضلع تا ضلع.</translation></message>
<message><source>From table</source><translation>جدول مبدأ</translation></message>
<message><source>From the first to the last, the gain in %1 is %2, and the price in %3 is %4.</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translation>از نخستین طرح تا آخرین، بهبود در %1 برابر %2 و بهای آن در %3 برابر %4 است.</translation></message>
<message><source>From: kind of place</source><translation>مبدأ: نوع مکان</translation></message>
<message><source>From: name</source><translation>مبدأ: نام</translation></message>
<message><source>Full</source><translation>پر</translation></message>
<message><source>Fullest in any scenario</source><translation>بیشینه در همه سناریوها</translation></message>
<message><source>Further figures</source><translation>ارقام دیگر</translation></message>
<message><source>Further figures and decisions</source><translation>ارقام و تصمیم‌های دیگر</translation></message>
<message><source>Gap</source><translation>گسست</translation></message>
<message><source>Gaps in the road layer</source><translation>گسست‌های لایه راه</translation></message>
<message><source>Generated the scenario %1 again.</source><extracomment>%1 name</extracomment><translation>سناریوی %1 دوباره ساخته شد.</translation></message>
<message><source>GeoJSON layer</source><translation>لایه GeoJSON</translation></message>
<message><source>GeoJSON layers</source><translation>لایه‌های GeoJSON</translation></message>
<message><source>GeoPackage for QGIS</source><translation>GeoPackage برای QGIS</translation></message>
<message><source>Geometry</source><translation>هندسه</translation></message>
<message><source>Give at least one scenario a probability above 0.</source><translation>دست‌کم به یک سناریو احتمالی بیش از 0 بدهید.</translation></message>
<message><source>Give either the epicentre's latitude and longitude, or a fault line.</source><translation>یا عرض و طول جغرافیایی رومرکز را بدهید، یا خط گسل را.</translation></message>
<message><source>Give no plan, only the reasons, if anyone would be left unserved.</source><translation>اگر کسی بدون رسیدگی بماند، به جای طرح تنها دلیل‌ها داده می‌شود.</translation></message>
<message><source>Give no plan, only the reasons, if anything would be short.</source><translation>اگر کمبودی پیش آید، به جای طرح تنها دلیل‌ها داده می‌شود.</translation></message>
<message><source>Give the name of a place.</source><translation>نام یک مکان را بدهید.</translation></message>
<message><source>Give the scenario's new name, or its new id.</source><translation>نام یا شناسه جدید سناریو را بدهید.</translation></message>
<message><source>Give the scenario's new probability.</source><translation>احتمال جدید سناریو را بدهید.</translation></message>
<message><source>Given a bed%1</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>بستری‌شده%1</translation></message>
<message><source>Given for each scenario.</source><translation>برای هر سناریو داده شده است.</translation></message>
<message><source>Go to: %1</source><extracomment>%1 words</extracomment><translation>رفتن به: %1</translation></message>
<message><source>Goods</source><translation>کالاها</translation></message>
<message><source>Goods and staff short</source><translation>کمبود کالا و نیرو</translation></message>
<message><source>Goods and staff that arrive</source><translation>کالاها و نیروهای ورودی</translation></message>
<message><source>Goods and staff to send</source><translation>کالاها و نیروهای ارسالی</translation></message>
<message><source>Goods kept for the next period</source><translation>کالای نگه‌داشته‌شده برای دوره بعد</translation></message>
<message><source>Goods of all kinds</source><translation>همه انواع کالا</translation></message>
<message><source>Goods, expected</source><translation>کالاها، مورد انتظار</translation></message>
<message><source>Green share</source><translation>سهم سبز</translation></message>
<message><source>Green: lightly injured</source><translation>سبز: آسیب جزئی</translation></message>
<message><source>Half of all bridges close at %1 g (Hazus), even to people on foot.</source><extracomment>%1 number</extracomment><translation>نیمی از پل‌ها در شتاب %1 برابر گرانش (Hazus) بسته می‌شوند، حتی برای عابران پیاده.</translation></message>
<message><source>Height</source><translation>ارتفاع</translation></message>
<message><source>Helicopter cost</source><translation>هزینه بالگرد</translation></message>
<message><source>Helicopter emissions</source><translation>انتشار بالگرد</translation></message>
<message><source>Helicopter evacuation</source><translation>تخلیه با بالگرد</translation></message>
<message><source>Helicopter handling</source><translation>زمان آماده‌سازی بالگرد</translation></message>
<message><source>Helicopter seats</source><translation>صندلی بالگرد</translation></message>
<message><source>Helicopter speed</source><translation>سرعت بالگرد</translation></message>
<message><source>Helipad</source><translation>پد بالگرد</translation></message>
<message><source>Hexagon width</source><translation>پهنای شش‌ضلعی</translation></message>
<message><source>Hexagons must be from 0.01 to 100 km wide, not %1.</source><extracomment>%1 number</extracomment><translation>پهنای شش‌ضلعی‌ها باید از 0.01 تا 100 کیلومتر باشد، نه %1.</translation></message>
<message><source>Hexagons of %1 km would number over %2. Choose wider ones.</source><extracomment>%1 number, %2 number</extracomment><translation>شمار شش‌ضلعی‌های %1 کیلومتری از %2 بیشتر می‌شود. پهنای بیشتری انتخاب کنید.</translation></message>
<message><source>HiGHS failed: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>خطای HiGHS: %1.</translation></message>
<message><source>HiGHS refused the model. Look for a huge number in the tables.</source><translation>حل‌کننده HiGHS مدل را نپذیرفت. در جدول‌ها به دنبال عددی بسیار بزرگ بگردید.</translation></message>
<message><source>Hide</source><translation>پنهان کردن</translation></message>
<message><source>High</source><translation>حد بالا</translation></message>
<message><source>Holding cost</source><translation>هزینه نگهداری</translation></message>
<message><source>Holding goods</source><translation>نگهداری کالا</translation></message>
<message><source>Hospital</source><translation>بیمارستان</translation></message>
<message><source>Hospital beds</source><translation>تخت‌های بیمارستانی</translation></message>
<message><source>Hospital positions © OpenStreetMap contributors, under the Open Database License (ODbL), model-transcribed and model-matched by name.</source><translation>موقعیت بیمارستان‌ها © مشارکت‌کنندگان OpenStreetMap، با پروانه پایگاه داده باز (ODbL)؛ رونویسی و تطبیق نام‌ها با مدل هوش مصنوعی.</translation></message>
<message><source>Hospital surge</source><translation>ضریب افزایش تخت</translation></message>
<message><source>Hospitals, open grounds and halls from OpenStreetMap, with estimated capacities.</source><translation>بیمارستان‌ها، زمین‌های باز و سالن‌ها از OpenStreetMap، با ظرفیت‌های برآوردی.</translation></message>
<message><source>How bad it is to lack %1, against the penalties for unserved casualties.</source><extracomment>%1 words</extracomment><translation>زیان کمبود %1، در مقایسه با جریمه مصدومان رسیدگی‌نشده.</translation></message>
<message><source>How bad it is to leave one %1 casualty unserved, against the other classes.</source><extracomment>%1 words</extracomment><translation>زیان رسیدگی نکردن به یک مصدوم %1، در مقایسه با رده‌های دیگر.</translation></message>
<message><source>How bad it is to leave one %1 unserved, against the priorities of goods.</source><extracomment>%1 words</extracomment><translation>زیان رسیدگی نکردن به یک مصدوم %1، در مقایسه با اولویت کالاها.</translation></message>
<message><source>How do goods, beds and staff reach people over the first days?</source><translation>در روزهای نخست، کالا، تخت و نیرو چگونه به مردم می‌رسد؟</translation></message>
<message><source>How fast this kind of travel is, and which roads it may use.</source><translation>سرعت این نوع سفر، و راه‌هایی که مجاز به استفاده از آن‌هاست.</translation></message>
<message><source>How few sites put everyone within a set time of help?</source><translation>دست‌کم چند محل لازم است تا همه در فاصله زمانی معینی از کمک باشند؟</translation></message>
<message><source>How full each site's tightest limit is</source><translation>میزان پر بودن تنگ‌ترین ظرفیت هر محل</translation></message>
<message><source>How likely each scenario is.</source><translation>احتمال رخ دادن هر سناریو.</translation></message>
<message><source>How likely the depot is to be usable: this share of what it buys can be sent out.</source><translation>احتمال قابل استفاده بودن انبار: این سهم از خریدهای آن قابل ارسال است.</translation></message>
<message><source>How long a %1 casualty holds a bed, from the start of the period of admission.</source><extracomment>%1 words</extracomment><translation>مدتی که یک مصدوم %1 تخت را اشغال می‌کند، از آغاز دوره پذیرش.</translation></message>
<message><source>How many</source><translation>تعداد</translation></message>
<message><source>How many %1 may open, the required ones included. Empty: no limit.</source><extracomment>%1 words</extracomment><translation>سقف فعال‌سازی %1، با احتساب موارد الزامی. خالی: بدون سقف.</translation></message>
<message><source>How many can be cared for.</source><translation>از چند نفر می‌توان مراقبت کرد.</translation></message>
<message><source>How many can be sent on to hospital.</source><translation>چند نفر را می‌توان به بیمارستان اعزام کرد.</translation></message>
<message><source>How many can leave by air, in all.</source><translation>در مجموع چند نفر می‌توانند هوایی اعزام شوند.</translation></message>
<message><source>How many can leave by ambulance, in all.</source><translation>در مجموع چند نفر می‌توانند با آمبولانس اعزام شوند.</translation></message>
<message><source>How many casualties can be received, in all.</source><translation>در مجموع چند مصدوم را می‌توان پذیرفت.</translation></message>
<message><source>How many greens can be treated here.</source><translation>چند مصدوم سبز را می‌توان در اینجا درمان کرد.</translation></message>
<message><source>How many plans to seek.</source><translation>چند طرح جست‌وجو شود.</translation></message>
<message><source>How many sites are how full</source><translation>تعداد محل‌ها بر پایه میزان پر بودن</translation></message>
<message><source>How many there are, or can be contracted.</source><translation>تعداد موجود، یا قابل قرارداد.</translation></message>
<message><source>How many to draw.</source><translation>چند حادثه نمونه‌گیری شود.</translation></message>
<message><source>How many to put in order.</source><translation>چند مورد اولویت‌بندی شود.</translation></message>
<message><source>How many to work on. Empty: all.</source><translation>چند هسته به کار رود. خالی: همه.</translation></message>
<message><source>How much %1 counts in the fuzzy method, against the other weights.</source><extracomment>%1 words</extracomment><translation>اهمیت %1 در روش فازی، در مقایسه با وزن‌های دیگر.</translation></message>
<message><source>How much of each commodity, and how many staff, people need.</source><translation>مردم از هر کالا چه مقدار، و چند نیرو، نیاز دارند.</translation></message>
<message><source>How much the spread between scenarios counts in mean-deviation. Keep it to 0.5 or less.</source><translation>اهمیت پراکندگی میان سناریوها در روش میانگین و انحراف. آن را 0.5 یا کمتر نگه دارید.</translation></message>
<message><source>How much waste can be taken, in all.</source><translation>در مجموع چه مقدار پسماند را می‌توان پذیرفت.</translation></message>
<message><source>Id</source><translation>شناسه</translation></message>
<message><source>If %1 is meant, rename it or match it to the column '%2'.</source><extracomment>%1 name, %2 name</extracomment><translation>اگر منظور %1 است، نام آن را تغییر دهید یا آن را با ستون «%2» تطبیق دهید.</translation></message>
<message><source>If not, other sites may open instead, within the limits.</source><translation>در غیر این صورت، ممکن است در چارچوب محدودیت‌ها محل‌های دیگری فعال شوند.</translation></message>
<message><source>If set, a flight takes this share of the drive on undamaged roads, whatever the speed and handling.</source><translation>اگر تعیین شود، پرواز این سهم از زمان رانندگی در راه‌های سالم طول می‌کشد، صرف‌نظر از سرعت و زمان آماده‌سازی.</translation></message>
<message><source>If set, the plan also reports how many are within this time. It limits nothing.</source><translation>اگر تعیین شود، طرح شمار افراد در این فاصله زمانی را هم گزارش می‌کند. چیزی را محدود نمی‌کند.</translation></message>
<message><source>Illustrative: populations, depot sites, unit costs and daily needs are published; casualties, damage, hospitals, suppliers and staff are assumed. Times are straight-line estimates.</source><translation>نمایشی: جمعیت‌ها، محل انبارها، هزینه‌های واحد و نیازهای روزانه منتشرشده‌اند؛ مصدومان، آسیب‌ها، بیمارستان‌ها، تأمین‌کنندگان و نیروها فرضی‌اند. زمان‌ها از فاصله مستقیم برآورد شده است.</translation></message>
<message><source>Illustrative: the sites, capacities, populations and casualties are invented. The roads are real.</source><translation>نمایشی: محل‌ها، ظرفیت‌ها، جمعیت‌ها و مصدومان ساختگی‌اند. راه‌ها واقعی‌اند.</translation></message>
<message><source>Illustrative: this disaster is invented, and Italy's death rates stand in for Chile's.</source><translation>نمایشی: این حادثه ساختگی است و نرخ تلفات ایتالیا به جای شیلی به کار رفته است.</translation></message>
<message><source>Import</source><translation>وارد کردن</translation></message>
<message><source>Import %1</source><extracomment>%1 name</extracomment><translation>وارد کردن %1</translation></message>
<message><source>Import the good rows</source><translation>وارد کردن ردیف‌های درست</translation></message>
<message><source>Import the good rows, and name the others in a notice.</source><translation>ردیف‌های درست وارد می‌شوند و بقیه در یک یادداشت نام برده می‌شوند.</translation></message>
<message><source>Improvement</source><translation>بهبود</translation></message>
<message><source>In</source><translation>در</translation></message>
<message><source>In %1 disasters, time ran out before the routing was proven best.</source><extracomment>%1 number</extracomment><translation>در %1 حادثه، پیش از اثبات بهینگی مسیریابی زمان به پایان رسید.</translation></message>
<message><source>In %1 of %2 disasters no plan was found within the limits. The figures leave those out.</source><extracomment>%1 number, %2 number</extracomment><translation>در %1 حادثه از %2 حادثه طرحی در چارچوب محدودیت‌ها یافت نشد. این حادثه‌ها در ارقام نیامده است.</translation></message>
<message><source>In %1, a site's partial loss varies with a standard deviation of up to %2 of its capacity, each closure happens with a chance of %3, and %4% of road links are blocked at random.</source><extracomment>%1 words, %2 number, %3 number, %4 number</extracomment><translatorcomment>%1 names</translatorcomment><translation>در %1، کاهش جزئی ظرفیت هر محل با انحراف معیاری تا %2 ظرفیت آن تغییر می‌کند، هر انسداد با احتمال %3 رخ می‌دهد و %4 درصد قطعه‌راه‌ها به طور تصادفی بسته می‌شود.</translation></message>
<message><source>In any one currency.</source><translation>به یک واحد پول دلخواه.</translation></message>
<message><source>In brackets, by period</source><translation>داخل پرانتز، به تفکیک دوره</translation></message>
<message><source>In every disaster, a site's partial loss varies with a standard deviation of up to %1 of its capacity, each closure happens with a chance of %2, and %3% of road links are blocked at random.</source><extracomment>%1 number, %2 number, %3 number</extracomment><translation>در هر حادثه، کاهش جزئی ظرفیت هر محل با انحراف معیاری تا %1 ظرفیت آن تغییر می‌کند، هر انسداد با احتمال %2 رخ می‌دهد و %3 درصد قطعه‌راه‌ها به طور تصادفی بسته می‌شود.</translation></message>
<message><source>In its worst scenario</source><translation>در بدترین سناریوی آن</translation></message>
<message><source>In scenario %1, no helicopter can reach %2.</source><extracomment>%1 words, %2 names</extracomment><translatorcomment>%1 name</translatorcomment><translation>در سناریوی %1 هیچ بالگردی به %2 نمی‌رسد.</translation></message>
<message><source>In scenarios made by hand: the chance that a listed closure happens.</source><translation>در سناریوهای دستی: احتمال رخ دادن هر انسداد فهرست‌شده.</translation></message>
<message><source>In scenarios made by hand: the share of road links blocked by debris at random.</source><translation>در سناریوهای دستی: سهم قطعه‌راه‌هایی که به طور تصادفی با آوار بسته می‌شوند.</translation></message>
<message><source>In scenarios made by hand: the standard deviation of a damaged site's capacity lost.</source><translation>در سناریوهای دستی: انحراف معیار ظرفیت ازدست‌رفته یک محل آسیب‌دیده.</translation></message>
<message><source>In the areas, or in hospital for each casualty admitted.</source><translation>در ناحیه‌ها، یا در بیمارستان برای هر مصدوم بستری.</translation></message>
<message><source>In the charts, a trip that is timed exactly lies on the diagonal.</source><translation>در نمودارها، سفری که زمانش دقیق محاسبه شده روی قطر قرار می‌گیرد.</translation></message>
<message><source>In the commodity's unit, or staff.</source><translation>به واحد کالا، یا تعداد نیرو.</translation></message>
<message><source>In the hazard zones of %1, %2 of people are injured, sites lose %3 of their capacity, and roads keep %4 of their speed.</source><extracomment>%1 words, %2 words, %3 words, %4 words</extracomment><translation>در پهنه‌های خطر %1، %2 از مردم مصدوم می‌شوند، محل‌ها %3 از ظرفیت خود را از دست می‌دهند و راه‌ها %4 از سرعت خود را حفظ می‌کنند.</translation></message>
<message><source>Injured per death</source><translation>مجروح به ازای هر کشته</translation></message>
<message><source>Input should</source><translation>ورودی باید</translation></message>
<message><source>Inside the zones: 0.02 is 2%. A zone's column casualty_rate wins.</source><translation>درون پهنه‌ها: 0.02 یعنی 2 درصد. ستون casualty_rate هر پهنه مقدم است.</translation></message>
<message><source>Instead of an epicentre: a WKT line, longitude first.</source><translation>به جای رومرکز: خطی به قالب WKT، نخست طول جغرافیایی.</translation></message>
<message><source>Intensity (MMI)</source><translation>شدت (مرکالی)</translation></message>
<message><source>Intensity and casualties by area</source><translation>شدت و مصدومان به تفکیک ناحیه</translation></message>
<message><source>Intensity follows Allen, Wald and Worden (2012) for shallow earthquakes.</source><translation>شدت از رابطه ⁨Allen, Wald and Worden (2012)⁩ برای زلزله‌های کم‌عمق به دست آمده است.</translation></message>
<message><source>Intensity in %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>شدت در %1</translation></message>
<message><source>Intensity is interpolated from the ShakeMap of %1, with values every %2 km.</source><extracomment>%1 words, %2 number</extracomment><translatorcomment>%1 name</translatorcomment><translation>شدت از ShakeMap رویداد %1، با مقدارهایی در هر %2 کیلومتر، درون‌یابی شده است.</translation></message>
<message><source>Isochrones need one or more times, each above 0 minutes.</source><translation>خطوط هم‌زمان به یک یا چند زمان، هر یک بیش از 0 دقیقه، نیاز دارد.</translation></message>
<message><source>It cannot be stocked before.</source><translation>نمی‌توان آن را از پیش ذخیره کرد.</translation></message>
<message><source>It has no limit.</source><translation>سقفی ندارد.</translation></message>
<message><source>It has none at all for %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>برای %1 هیچ زمانی ندارد.</translation></message>
<message><source>It opens after the disaster, and only in the scenarios that need it.</source><translation>این محل پس از حادثه و فقط در سناریوهایی که به آن نیاز دارند فعال می‌شود.</translation></message>
<message><source>It starts with the casualties given for the areas, and no damage of its own.</source><translation>با مصدومان ثبت‌شده برای ناحیه‌ها و بدون آسیب اختصاصی آغاز می‌شود.</translation></message>
<message><source>It stays in the project under this name.</source><translation>طرح با این نام در پروژه می‌ماند.</translation></message>
<message><source>It strikes at night, with everyone at home.</source><translation>زلزله در شب رخ می‌دهد و همه در خانه‌اند.</translation></message>
<message><source>It strikes by day, with %1 of the casualties of a night.</source><extracomment>%1 number</extracomment><translation>زلزله در روز رخ می‌دهد، با %1 مصدومان شب.</translation></message>
<message><source>It takes casualties only, to helipads.</source><translation>تنها مصدوم می‌برد، به پدهای بالگرد.</translation></message>
<message><source>Item</source><translation>قلم</translation></message>
<message><source>Its figures</source><translation>ارقام آن</translation></message>
<message><source>Its high end, if it is uncertain.</source><translation>حد بالای آن، اگر قطعی نیست.</translation></message>
<message><source>Its low end, if it is uncertain.</source><translation>حد پایین آن، اگر قطعی نیست.</translation></message>
<message><source>Its name heads every page.</source><translation>نام آن بالای هر صفحه می‌آید.</translation></message>
<message><source>Its other sheets are %1.</source><extracomment>%1 names</extracomment><translation>کاربرگ‌های دیگر آن عبارت‌اند از %1.</translation></message>
<message><source>Its rows in the other tables stay with it.</source><translation>ردیف‌های آن در جدول‌های دیگر همراهش می‌ماند.</translation></message>
<message><source>Its stated capacity is zero.</source><translation>ظرفیت اعلام‌شده آن صفر است.</translation></message>
<message><source>Its stock is a whole number.</source><translation>ذخیرهٔ آن عددی صحیح است.</translation></message>
<message><source>JSON for scripts</source><translation>JSON برای اسکریپت‌ها</translation></message>
<message><source>Join gaps up to</source><translation>وصل کردن گسست‌ها تا</translation></message>
<message><source>Joined</source><translation>وصل‌شده</translation></message>
<message><source>Joined to a road nearby: %1. Near a road, and not joined: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 words, %2 words</translatorcomment><translation>وصل‌شده به راهی نزدیک: %1. نزدیک یک راه و وصل‌نشده: %2.</translation></message>
<message><source>Joining the roads</source><translation>در حال پیوند دادن راه‌ها</translation></message>
<message><source>Journeys by helicopter</source><translation>سفرهای با بالگرد</translation></message>
<message><source>Journeys through transfer points</source><translation>سفرها از راه نقاط انتقال</translation></message>
<message><source>KML for Google Earth</source><translation>KML برای Google Earth</translation></message>
<message><source>Keep as</source><translation>نگه‌داشتن با نام</translation></message>
<message><source>Keep only the largest. Fewer sites solve sooner.</source><translation>تنها بزرگ‌ترین‌ها نگه داشته می‌شوند. با محل‌های کمتر، حل زودتر تمام می‌شود.</translation></message>
<message><source>Keep the plan</source><translation>نگه‌داشتن طرح</translation></message>
<message><source>Keep the plan's sites</source><translation>حفظ محل‌های طرح</translation></message>
<message><source>Keep the rows that the project has.</source><translation>ردیف‌های موجود پروژه نگه داشته می‌شود.</translation></message>
<message><source>Keep to capacities</source><translation>رعایت ظرفیت‌ها</translation></message>
<message><source>Keep to the fleet in the vehicles table.</source><translation>ناوگان جدول وسایل نقلیه رعایت می‌شود.</translation></message>
<message><source>Keeping people whole within the limits leaves %1 unserved.</source><extracomment>%1 words</extracomment><translation>گرد کردن افراد به عدد صحیح در چارچوب محدودیت‌ها، %1 را بدون رسیدگی می‌گذارد.</translation></message>
<message><source>Keeps the plan's sites, and routes them under hundreds of random disasters.</source><translation>محل‌های طرح را نگه می‌دارد و مسیرها را در صدها حادثه تصادفی دوباره تعیین می‌کند.</translation></message>
<message><source>Kept %1 of %2.</source><extracomment>%1 number, %2 words</extracomment><translation>%1 از %2 نگه داشته شد.</translation></message>
<message><source>Key</source><translation>کلید</translation></message>
<message><source>Key figures</source><translation>ارقام کلیدی</translation></message>
<message><source>Kind</source><translation>نوع</translation></message>
<message><source>Kind of place</source><translation>نوع مکان</translation></message>
<message><source>Kind of site</source><translation>نوع محل</translation></message>
<message><source>Kinds of site</source><translation>انواع محل</translation></message>
<message><source>Knowing beforehand</source><translation>آگاهی از پیش</translation></message>
<message><source>Knowing beforehand which scenario will come would gain nothing.</source><translation>دانستن اینکه کدام سناریو رخ خواهد داد سودی ندارد.</translation></message>
<message><source>Knowing beforehand which scenario will come would improve %1 by %2: the value of perfect information.</source><extracomment>%1 words, %2 words</extracomment><translation>با دانستن اینکه کدام سناریو رخ خواهد داد، %1 به اندازه %2 بهبود می‌یابد: ارزش اطلاعات کامل.</translation></message>
<message><source>Knowing beforehand which scenario will come would serve %1: the value of perfect information.</source><extracomment>%1 words</extracomment><translation>با دانستن اینکه کدام سناریو رخ خواهد داد، به %1 رسیدگی می‌شود: ارزش اطلاعات کامل.</translation></message>
<message><source>Land by time %1</source><extracomment>%1 words</extracomment><translation>پهنه‌ها بر پایه زمان %1</translation></message>
<message><source>Land within reach (isochrones)</source><translation>پهنه در دسترس (خطوط هم‌زمان)</translation></message>
<message><source>Language</source><translation>زبان</translation></message>
<message><source>Language of names</source><translation>زبان نام‌ها</translation></message>
<message><source>Lat, lon</source><translation>عرض و طول جغرافیایی</translation></message>
<message><source>Lateness</source><translation>تأخیر</translation></message>
<message><source>Later</source><translation>بعداً</translation></message>
<message><source>Latest: %1</source><extracomment>%1 words</extracomment><translation>آخرین: %1</translation></message>
<message><source>Latitude</source><translation>عرض جغرافیایی</translation></message>
<message><source>Latitude %1, longitude %2</source><extracomment>%1 number, %2 number</extracomment><translation>عرض جغرافیایی %1، طول جغرافیایی %2</translation></message>
<message><source>Layers with their styles.</source><translation>لایه‌ها همراه با نمادگذاری.</translation></message>
<message><source>Laying hexagons</source><translation>در حال چیدن شش‌ضلعی‌ها</translation></message>
<message><source>Layout</source><translation>چیدمان</translation></message>
<message><source>Least damage for debris</source><translation>کمترین ویرانی برای آوار</translation></message>
<message><source>Least extra capacity</source><translation>کمترین ظرفیت اضافی</translation></message>
<message><source>Leave out bad rows</source><translation>کنار گذاشتن ردیف‌های نادرست</translation></message>
<message><source>Leaving: %1</source><extracomment>%1 words</extracomment><translation>خروجی: %1</translation></message>
<message><source>Left at a site by each person it receives. Used only if there are recycling sites.</source><translation>پسماندی که هر فرد پذیرش‌شده در محل بر جای می‌گذارد. تنها با وجود محل بازیافت به کار می‌رود.</translation></message>
<message><source>Left out %1 covered by others, outside the boundary or with an incomplete outline (%2).</source><extracomment>%1 words, %2 names</extracomment><translation>%1 که زیر محله‌های دیگر، بیرون از محدوده یا دارای مرز ناقص بود کنار گذاشته شد (%2).</translation></message>
<message><source>Left out %1 where that puts nobody.</source><extracomment>%1 words</extracomment><translation>%1 که با این روش جمعیتی نگرفت کنار گذاشته شد.</translation></message>
<message><source>Left out %1: roofed, mapped with no outline, or with no room for a landing circle of %2 m.</source><extracomment>%1 words, %2 number</extracomment><translation>%1 کنار گذاشته شد: سرپوشیده، بدون مرز در نقشه، یا بدون جا برای دایره فرود %2 متری.</translation></message>
<message><source>Left out as probably yours already, being within %1 m of a site of their kind: %2.</source><extracomment>%1 number, %2 names</extracomment><translation>این موارد در فاصله %1 متری محلی از همان نوع هستند و چون احتمالاً از پیش در فهرست شما آمده‌اند، کنار گذاشته شدند: %2.</translation></message>
<message><source>Leg</source><translation>بخش مسیر</translation></message>
<message><source>Legend</source><translation>راهنمای نقشه</translation></message>
<message><source>Legend and layers</source><translation>راهنمای نقشه و لایه‌ها</translation></message>
<message><source>Length</source><translation>مدت</translation></message>
<message><source>Less than one person is unserved, and rounds to nobody, at %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>در %1 کمتر از یک نفر رسیدگی‌نشده است که به صفر گرد می‌شود.</translation></message>
<message><source>Letter</source><translation>Letter</translation></message>
<message><source>Lexicographic serves as many as possible first. Fuzzy seeks a compromise by the weights, and may leave people unserved to save time.</source><translation>روش اولویتی نخست به بیشترین تعداد ممکن رسیدگی می‌کند. روش فازی با وزن‌ها مصالحه می‌جوید و ممکن است برای صرفه‌جویی در زمان، افرادی را بدون رسیدگی بگذارد.</translation></message>
<message><source>Light</source><translation>روشن</translation></message>
<message><source>Limit</source><translation>سقف</translation></message>
<message><source>Limit's column</source><translation>ستون محدودیت</translation></message>
<message><source>Limits fall short together: raising %1 would %2.</source><extracomment>%1 words, %2 words</extracomment><translation>چند محدودیت با هم کم می‌آیند: با افزایش %1 می‌توان %2.</translation></message>
<message><source>Limits of weight, height or width close %1.</source><extracomment>%1 words</extracomment><translation>محدودیت وزن، ارتفاع یا پهنا %1 را می‌بندد.</translation></message>
<message><source>Links that may fail, or that a vehicle type cannot use.</source><translation>پیوندهایی که ممکن است قطع شوند، یا یک نوع وسیله نقلیه نمی‌تواند از آن‌ها بگذرد.</translation></message>
<message><source>Live</source><translation>زنده</translation></message>
<message><source>Load</source><translation>بار</translation></message>
<message><source>Loaded. Roads with a lower limit are not used. 0 is on foot.</source><translation>با بار. راه‌هایی با حد کمتر به کار نمی‌روند. 0 یعنی پیاده.</translation></message>
<message><source>Local time, such as 14:30, with or without a date.</source><translation>وقت محلی، مانند 14:30، با تاریخ یا بدون آن.</translation></message>
<message><source>Lock open</source><translation>الزامی</translation></message>
<message><source>Lock shut</source><translation>کنارگذاشته</translation></message>
<message><source>Locked open</source><translation>الزامی (همیشه فعال)</translation></message>
<message><source>Locked shut</source><translation>کنارگذاشته (همیشه غیرفعال)</translation></message>
<message><source>Locked shut, as the map says they take no emergencies: %1. It calls many clinics hospitals: check the rest.</source><extracomment>%1 words</extracomment><translation>به گفته نقشه اورژانس ندارند و کنار گذاشته شدند: %1. نقشه بسیاری از درمانگاه‌ها را بیمارستان می‌نامد؛ بقیه را بررسی کنید.</translation></message>
<message><source>Logo</source><translation>نشان</translation></message>
<message><source>Long has a row for each pair; wide a row for each origin.</source><translation>چیدمان طولی برای هر جفت یک ردیف دارد و عرضی برای هر مبدأ یک ردیف.</translation></message>
<message><source>Longest carry</source><translation>بیشینه مسافت حمل پیاده</translation></message>
<message><source>Longest delivery</source><translation>بیشینه زمان تحویل</translation></message>
<message><source>Longest journey</source><translation>بیشینه زمان سفر</translation></message>
<message><source>Longest journey to hospital</source><translation>بیشینه زمان سفر تا بیمارستان</translation></message>
<message><source>Longest table</source><translation>بیشینه طول جدول</translation></message>
<message><source>Longest travel time</source><translation>بیشترین زمان سفر</translation></message>
<message><source>Longest travel time, expected</source><translation>بیشترین زمان سفر، مورد انتظار</translation></message>
<message><source>Longest wait for a %1</source><extracomment>%1 words</extracomment><translation>بیشینه انتظار مصدوم %1</translation></message>
<message><source>Longest way to a road</source><translation>بیشترین فاصله تا راه</translation></message>
<message><source>Longitude</source><translation>طول جغرافیایی</translation></message>
<message><source>Looking for a first plan</source><translation>در حال یافتن نخستین طرح</translation></message>
<message><source>Looking for sites</source><translation>در حال یافتن محل‌ها</translation></message>
<message><source>Losing %1 leaves %2 unserved.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>با از دست رفتن %1، %2 رسیدگی‌نشده می‌ماند.</translation></message>
<message><source>Losing %1 worsens %2 by %3.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>با از دست رفتن %1، %2 به اندازه %3 بدتر می‌شود.</translation></message>
<message><source>Loss of a site</source><translation>از دست رفتن یک محل</translation></message>
<message><source>Losses that leave people unserved</source><translation>محل‌هایی که از دست رفتنشان افرادی را بی‌رسیدگی می‌گذارد</translation></message>
<message><source>Losses that worsen %1</source><extracomment>%1 words</extracomment><translation>محل‌هایی که نبودشان %1 را بدتر می‌کند</translation></message>
<message><source>Low</source><translation>حد پایین</translation></message>
<message><source>Low and high shift every intensity by the spread.</source><translation>حالت پایین و بالا همه شدت‌ها را به اندازه پراکندگی جابه‌جا می‌کند.</translation></message>
<message><source>Lowest total cost</source><translation>کمترین هزینه کل</translation></message>
<message><source>M%1 at night</source><extracomment>%1 number</extracomment><translation>بزرگای %1 در شب</translation></message>
<message><source>M%1 by day</source><extracomment>%1 number</extracomment><translation>بزرگای %1 در روز</translation></message>
<message><source>MMI %1</source><extracomment>%1 number</extracomment><translation>MMI %1</translation></message>
<message><source>MMI %1 to under %2</source><extracomment>%1 number, %2 number</extracomment><translation>شدت %1 تا کمتر از %2</translation></message>
<message><source>MMI is not from 0 to 12</source><translation>شدت (MMI) از 0 تا 12 نیست</translation></message>
<message><source>Magnitude</source><translation>بزرگا</translation></message>
<message><source>Magnitude %1</source><extracomment>%1 number</extracomment><translation>بزرگای %1</translation></message>
<message><source>Magnitude %1 along the whole fault line, from %2 km deep.</source><extracomment>%1 words, %2 words</extracomment><translation>بزرگای %1 در سراسر خط گسل، از عمق %2 کیلومتری.</translation></message>
<message><source>Magnitude %1 at latitude %2, longitude %3, %4 km deep.</source><extracomment>%1 words, %2 number, %3 number, %4 words</extracomment><translation>بزرگای %1 در عرض %2 و طول %3، در عمق %4 کیلومتری.</translation></message>
<message><source>Main roads</source><translation>راه‌های اصلی</translation></message>
<message><source>Map</source><translation>نقشه</translation></message>
<message><source>Map of the scenario %1</source><extracomment>%1 name</extracomment><translation>نقشه سناریوی %1</translation></message>
<message><source>Map tiles</source><translation>کاشی‌های نقشه</translation></message>
<message><source>Map, with %1 selected</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>نقشه، با انتخاب %1</translation></message>
<message><source>Margin</source><translation>حاشیه</translation></message>
<message><source>Margin on costs</source><translation>حاشیه هزینه‌ها</translation></message>
<message><source>Margin on demands</source><translation>حاشیه تقاضاها</translation></message>
<message><source>Maximising %1</source><extracomment>%1 words</extracomment><translation>در حال بیشینه‌سازی %1</translation></message>
<message><source>Mean</source><translation>میانگین</translation></message>
<message><source>Mean travel time</source><translation>میانگین زمان سفر</translation></message>
<message><source>Mean travel time (min)</source><translation>میانگین زمان سفر (دقیقه)</translation></message>
<message><source>Mean unserved (people)</source><translation>میانگین رسیدگی‌نشده (نفر)</translation></message>
<message><source>Median</source><translation>میانه</translation></message>
<message><source>Medical response</source><translation>پاسخ پزشکی</translation></message>
<message><source>Mend the true gaps in the layer, or import it again with a wider tolerance.</source><translation>گسست‌های واقعی را در لایه اصلاح کنید، یا آن را با رواداری بیشتر دوباره وارد کنید.</translation></message>
<message><source>Method</source><translation>روش</translation></message>
<message><source>Minimising %1</source><extracomment>%1 words</extracomment><translation>در حال کمینه‌سازی %1</translation></message>
<message><source>Minutes from %1 to %2</source><extracomment>%1 words, %2 words</extracomment><translation>زمان از %1 به %2، به دقیقه</translation></message>
<message><source>Model as LP or MPS</source><translation>مدل به قالب LP یا MPS</translation></message>
<message><source>Moment magnitude.</source><translation>بزرگای گشتاوری.</translation></message>
<message><source>More are indoors at night.</source><translation>شب‌ها افراد بیشتری درون ساختمان‌اند.</translation></message>
<message><source>More served (people)</source><translation>رسیدگی بیشتر (نفر)</translation></message>
<message><source>More sites are open than the settings now allow. Solve again to choose among them.</source><translation>محل‌های فعال از آنچه تنظیمات کنونی اجازه می‌دهد بیشتر است. برای انتخاب از میان آن‌ها دوباره حل کنید.</translation></message>
<message><source>More unserved (people)</source><translation>رسیدگی‌نشده بیشتر (نفر)</translation></message>
<message><source>Most often short, as a share of the disasters: %1.</source><extracomment>%1 names</extracomment><translatorcomment>%1 words</translatorcomment><translation>پرتکرارترین کمبودها، به صورت سهمی از حادثه‌ها: %1.</translation></message>
<message><source>Most people in reach</source><translation>بیشترین افراد در دسترس</translation></message>
<message><source>Most to give up</source><translation>بیشترین میزان چشم‌پوشی</translation></message>
<message><source>Motorways</source><translation>آزادراه‌ها</translation></message>
<message><source>Moving casualties</source><translation>انتقال مصدومان</translation></message>
<message><source>Moving goods</source><translation>حمل کالا</translation></message>
<message><source>Much quicker. If not, each point chooses its own.</source><translation>بسیار سریع‌تر است. در غیر این صورت، هر نقطه محل‌های خودش را انتخاب می‌کند.</translation></message>
<message><source>Much quicker. If not, the sites are chosen at each value.</source><translation>بسیار سریع‌تر است. در غیر این صورت، محل‌ها برای هر مقدار دوباره انتخاب می‌شوند.</translation></message>
<message><source>Multiplies the beds.</source><translation>در تعداد تخت‌ها ضرب می‌شود.</translation></message>
<message><source>Multiplies the margin for costs.</source><translation>برای هزینه‌ها در حاشیه اطمینان ضرب می‌شود.</translation></message>
<message><source>Multiplies the margin for demands.</source><translation>برای تقاضاها در حاشیه اطمینان ضرب می‌شود.</translation></message>
<message><source>Multiplies time on the road: 1.5 takes half as long again.</source><translation>در زمان سفر زمینی ضرب می‌شود: 1.5 یعنی یک‌ونیم برابر.</translation></message>
<message><source>Must be filled.</source><translation>باید پر شود.</translation></message>
<message><source>Name</source><translation>نام</translation></message>
<message><source>Name two of these objectives, with a comma: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>دو هدف از این هدف‌ها را، جداشده با ویرگول، نام ببرید: %1.</translation></message>
<message><source>Names of sites and areas</source><translation>نام محل‌ها و ناحیه‌ها</translation></message>
<message><source>Narrower roads are not used.</source><translation>راه‌های باریک‌تر به کار نمی‌روند.</translation></message>
<message><source>Nearest site</source><translation>نزدیک‌ترین محل</translation></message>
<message><source>Need for goods met</source><translation>نیاز برآورده‌شده به کالا</translation></message>
<message><source>Need no bed%1</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>بی‌نیاز از تخت%1</translation></message>
<message><source>Needed</source><translation>نیاز</translation></message>
<message><source>Needed at</source><translation>محل نیاز</translation></message>
<message><source>Needed where ids repeat across tables.</source><translation>وقتی لازم است که شناسه‌ها در چند جدول تکرار شوند.</translation></message>
<message><source>Needs</source><translation>نیازها</translation></message>
<message><source>Negative in the south.</source><translation>در نیمکره جنوبی منفی است.</translation></message>
<message><source>Negative in the west.</source><translation>در نیمکره غربی منفی است.</translation></message>
<message><source>Never exceed a road's limit. Main roads are driven at theirs, unless you set their speed.</source><translation>هرگز تندتر از سرعت مجاز راه نمی‌رود. در راه‌های اصلی با سرعت مجاز می‌راند، مگر آنکه سرعتشان را تعیین کنید.</translation></message>
<message><source>Never faster than this, whatever the road.</source><translation>در هیچ راهی تندتر از این حرکت نمی‌شود.</translation></message>
<message><source>Never more than the depot's own.</source><translation>هرگز بیش از مقدار خود انبار نیست.</translation></message>
<message><source>Never split an area between sites. Without capacities, none is split anyway.</source><translation>هیچ ناحیه‌ای میان چند محل تقسیم نمی‌شود. بدون ظرفیت، به هر حال تقسیمی رخ نمی‌دهد.</translation></message>
<message><source>New</source><translation>جدید</translation></message>
<message><source>New city</source><translation>شهر جدید</translation></message>
<message><source>New city &amp;by name</source><translation>شهر جدید با &amp;نام</translation></message>
<message><source>New city by name</source><translation>شهر جدید با نام</translation></message>
<message><source>New city from a file</source><translation>شهر جدید از پرونده</translation></message>
<message><source>Next: %1</source><extracomment>%1 words</extracomment><translation>بعدی: %1</translation></message>
<message><source>No %1 is open or could be.</source><extracomment>%1 words</extracomment><translation>هیچ %1 فعال یا قابل فعال‌سازی وجود ندارد.</translation></message>
<message><source>No %1 that may open can be reached from %2: %3 unserved.</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>از %2 به هیچ %1 که بتواند فعال شود دسترسی نیست: %3 رسیدگی‌نشده.</translation></message>
<message><source>No capacity holds this plan back: adding to any one gains nothing.</source><translation>هیچ ظرفیتی مانع این طرح نیست: افزایش هیچ‌یک سودی ندارد.</translation></message>
<message><source>No capacity is given, so there is no limit, at %1.</source><extracomment>%1 words</extracomment><translation>در %1 ظرفیتی داده نشده است، پس سقفی وجود ندارد.</translation></message>
<message><source>No country was chosen, and the default death rates are very low. Iran's would give %1 casualties. Choose the country whose buildings are most like yours.</source><extracomment>%1 number</extracomment><translation>کشوری انتخاب نشده و نرخ‌های پیش‌فرض تلفات بسیار پایین است. با نرخ ایران %1 مصدوم به دست می‌آید. کشوری را انتخاب کنید که ساختمان‌هایش به شهر شما شبیه‌تر است.</translation></message>
<message><source>No district</source><translation>بدون منطقه</translation></message>
<message><source>No extra capacity would help.</source><translation>هیچ ظرفیت اضافی کمکی نمی‌کند.</translation></message>
<message><source>No gap was recorded when the roads were read.</source><translation>هنگام خواندن راه‌ها گسستی ثبت نشد.</translation></message>
<message><source>No header is %1. %2</source><extracomment>%1 name, %2 words</extracomment><translation>هیچ سرستونی %1 نیست. %2</translation></message>
<message><source>No helicopter can reach %1.</source><extracomment>%1 names</extracomment><translation>هیچ بالگردی به %1 نمی‌رسد.</translation></message>
<message><source>No limit is reached. The closest is %1, at %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>هیچ ظرفیتی پر نشده است. نزدیک‌ترین به سقف، %1 با %2 است.</translation></message>
<message><source>No one capacity alone serves more. Try the least extra capacity.</source><translation>افزایش هیچ ظرفیتی به تنهایی رسیدگی را بیشتر نمی‌کند. «کمترین ظرفیت اضافی» را امتحان کنید.</translation></message>
<message><source>No page has this text.</source><translation>هیچ صفحه‌ای این متن را ندارد.</translation></message>
<message><source>No place is called '%1'. Check the spelling, or add the country.</source><extracomment>%1 name</extracomment><translation>مکانی به نام «%1» یافت نشد. املا را بررسی کنید یا کشور را بیفزایید.</translation></message>
<message><source>No plan</source><translation>طرحی نیست</translation></message>
<message><source>No plan can meet the limits that are set.</source><translation>هیچ طرحی محدودیت‌های تعیین‌شده را برآورده نمی‌کند.</translation></message>
<message><source>No plan opens this site.</source><translation>هیچ طرحی این محل را فعال نمی‌کند.</translation></message>
<message><source>No plan was found within the time limit. Allow more time.</source><translation>در سقف زمان طرحی یافت نشد. زمان بیشتری بدهید.</translation></message>
<message><source>No plan yet</source><translation>هنوز طرحی نیست</translation></message>
<message><source>No plan yet. Follow the steps at the top, then press Solve.</source><translation>هنوز طرحی نیست. گام‌های بالای پنجره را دنبال کنید، سپس «حل» را بزنید.</translation></message>
<message><source>No road is closed, so there is none to clear.</source><translation>هیچ راهی مسدود نیست، پس نیازی به بازگشایی نیست.</translation></message>
<message><source>No road is tagged as a bridge, so no bridge is closed. Close any at risk yourself.</source><translation>هیچ راهی برچسب پل ندارد، پس پلی بسته نشده است. پل‌های در معرض خطر را خودتان ببندید.</translation></message>
<message><source>No road leads there and back: all are one-way and none form a circuit. Check the one-way column.</source><translation>هیچ راه رفت و برگشتی وجود ندارد: همه یک‌طرفه‌اند و حلقه‌ای نمی‌سازند. ستون یک‌طرفه را بررسی کنید.</translation></message>
<message><source>No road lies within the boundary and its margin.</source><translation>هیچ راهی درون محدوده و حاشیه آن نیست.</translation></message>
<message><source>No route starts or ends at this site.</source><translation>هیچ مسیری از این محل آغاز یا به آن ختم نمی‌شود.</translation></message>
<message><source>No row matches an area. The file has %1; the areas are %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 names, %2 names</translatorcomment><translation>هیچ ردیفی با ناحیه‌ها نمی‌خواند. در پرونده %1 آمده است؛ ناحیه‌ها عبارت‌اند از %2.</translation></message>
<message><source>No site is marked as required. Mark the office's current sites so, or list them.</source><translation>هیچ محلی الزامی نشده است. محل‌های کنونی اداره را الزامی کنید یا فهرستشان را بدهید.</translation></message>
<message><source>No site opens.</source><translation>هیچ محلی فعال نمی‌شود.</translation></message>
<message><source>No site takes more than its capacity column allows.</source><translation>هیچ محلی بیش از مقدار ستون ظرفیت خود نمی‌پذیرد.</translation></message>
<message><source>No smaller total does as much.</source><translation>هیچ مجموع کمتری به این نتیجه نمی‌رسد.</translation></message>
<message><source>No space left on device</source><translation>دیسک جای خالی ندارد</translation></message>
<message><source>No street is blocked where fewer of the buildings are destroyed.</source><translation>هر جا ویرانی ساختمان‌ها کمتر از این باشد خیابانی بسته نمی‌شود.</translation></message>
<message><source>No street names</source><translation>بدون نام خیابان</translation></message>
<message><source>No such file or directory</source><translation>چنین پرونده یا پوشه‌ای وجود ندارد</translation></message>
<message><source>No supplier that may open offers %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>هیچ تأمین‌کننده قابل فعال‌سازی %1 را عرضه نمی‌کند.</translation></message>
<message><source>No way</source><translation>بدون دسترسی</translation></message>
<message><source>Nobody can use the zones' closed roads, even on foot.</source><translation>هیچ‌کس، حتی پیاده، نمی‌تواند از راه‌های مسدود پهنه‌ها بگذرد.</translation></message>
<message><source>Nobody is sent farther. Empty: no limit.</source><translation>کسی به جای دورتر اعزام نمی‌شود. خالی: بدون سقف.</translation></message>
<message><source>Nobody takes longer than this from their area to a hospital. Empty: no limit.</source><translation>سفر هیچ‌کس از ناحیه تا بیمارستان بیش از این طول نمی‌کشد. خالی: بدون سقف.</translation></message>
<message><source>Nominatim server</source><translation>سرور Nominatim</translation></message>
<message><source>None</source><translation>هیچ</translation></message>
<message><source>None of the losses tried makes the plan worse.</source><translation>از دست رفتن هیچ‌یک از محل‌های آزموده‌شده طرح را بدتر نمی‌کند.</translation></message>
<message><source>None yet. Areas are where people live and are hurt.</source><translation>هنوز ندارد. ناحیه‌ها جایی هستند که مردم در آن زندگی می‌کنند و آسیب می‌بینند.</translation></message>
<message><source>None. It is optional.</source><translation>ندارد. اختیاری است.</translation></message>
<message><source>None. Times come from the travel-times table.</source><translation>ندارد. زمان‌ها از جدول زمان‌های سفر گرفته می‌شود.</translation></message>
<message><source>None. Times will be straight-line estimates.</source><translation>ندارد. زمان‌ها از فاصله مستقیم برآورد می‌شود.</translation></message>
<message><source>Not a grid.</source><translation>شبکه نیست.</translation></message>
<message><source>Not covered</source><translation>بدون پوشش</translation></message>
<message><source>Not everyone can be served.</source><translation>رسیدگی به همه ممکن نیست.</translation></message>
<message><source>Not imported into %1: %2 of %3.</source><extracomment>%1 words, %2 words, %3 name</extracomment><translation>در %1 وارد نشد: %2 از %3.</translation></message>
<message><source>Not joined</source><translation>وصل‌نشده</translation></message>
<message><source>Not listed, but also with problems: %1.</source><extracomment>%1 words</extracomment><translation>در فهرست نیامده، اما مشکل دارد: %1.</translation></message>
<message><source>Not opened</source><translation>فعال‌نشده</translation></message>
<message><source>Not opened (hollow)</source><translation>فعال‌نشده (توخالی)</translation></message>
<message><source>Not part of this plan.</source><translation>جزو این طرح نیست.</translation></message>
<message><source>Not ready</source><translation>آماده نیست</translation></message>
<message><source>Not said yet. Choose one way.</source><translation>هنوز مشخص نشده است. یک روش را انتخاب کنید.</translation></message>
<message><source>Not served</source><translation>رسیدگی‌نشده</translation></message>
<message><source>Not set: the last one.</source><translation>تعیین‌نشده: آخرین سناریو.</translation></message>
<message><source>Not used, since their direction changes: %1.</source><extracomment>%1 words</extracomment><translation>به دلیل تغییر جهت به کار نمی‌رود: %1.</translation></message>
<message><source>Notes</source><translation>یادداشت‌ها</translation></message>
<message><source>Notes on the plan</source><translation>یادداشت‌های طرح</translation></message>
<message><source>Notes shown: %1 of %2. The Excel export has them all.</source><extracomment>%1 number, %2 number</extracomment><translation>یادداشت‌های نمایش‌داده‌شده: %1 از %2. همه آن‌ها در خروجی اکسل هست.</translation></message>
<message><source>Nothing has this name.</source><translation>چیزی با این نام یافت نشد.</translation></message>
<message><source>Nothing moves to or from here.</source><translation>چیزی به اینجا نمی‌آید و از اینجا نمی‌رود.</translation></message>
<message><source>Nothing to show yet.</source><translation>هنوز چیزی برای نمایش نیست.</translation></message>
<message><source>Nothing was changed.</source><translation>چیزی تغییر نکرد.</translation></message>
<message><source>Nothing was changed: what was copied is wider than the table.</source><translation>چیزی تغییر نکرد: آنچه رونوشت شده از جدول پهن‌تر است.</translation></message>
<message><source>Now</source><translation>اکنون</translation></message>
<message><source>OK</source><translation>تأیید</translation></message>
<message><source>Obey one-way streets</source><translation>رعایت خیابان‌های یک‌طرفه</translation></message>
<message><source>Objectives</source><translation>هدف‌ها</translation></message>
<message><source>Of %1 found, the largest %2 are kept.</source><extracomment>%1 words, %2 number</extracomment><translation>از %1 یافت‌شده، %2 مورد بزرگ‌تر نگه داشته شد.</translation></message>
<message><source>Of %1 further scenarios, the %2 worst are mapped.</source><extracomment>%1 number, %2 words</extracomment><translation>از %1 سناریوی دیگر، نقشه %2 سناریوی بدتر آمده است.</translation></message>
<message><source>Of a stretcher party, where vehicles cannot come.</source><translation>سرعت گروه حمل برانکارد، هر جا که خودرو نمی‌رسد.</translation></message>
<message><source>Of each vehicle.</source><translation>برای هر وسیله نقلیه.</translation></message>
<message><source>Of one unit, packed.</source><translation>برای یک واحد بسته‌بندی‌شده.</translation></message>
<message><source>Of the districts, %1 has the largest share unserved: %2.</source><extracomment>%1 name, %2 number</extracomment><translation>در میان منطقه‌ها، %1 بیشترین سهم رسیدگی‌نشده را دارد: %2.</translation></message>
<message><source>Of the focus, or of the top of a fault's rupture.</source><translation>عمق کانون، یا لبه بالایی گسیختگی گسل.</translation></message>
<message><source>Of these, plan 1 is best in %1, and plan %2 in %3.</source><extracomment>%1 words, %2 number, %3 words</extracomment><translation>از این میان، طرح 1 در %1 بهترین است و طرح %2 در %3.</translation></message>
<message><source>Of those given with no period. All empty: everyone is hurt in the first.</source><translation>از مصدومانی که دوره ندارند. اگر همه خالی باشد: همه در دوره نخست مصدوم می‌شوند.</translation></message>
<message><source>Of your own PAGER curve, instead of the country's.</source><translation>برای منحنی PAGER خودتان، به جای منحنی کشور.</translation></message>
<message><source>Offers</source><translation>عرضه‌ها</translation></message>
<message><source>Office</source><translation>اداره</translation></message>
<message><source>On average over the scenarios:</source><translation>به طور میانگین در سناریوها:</translation></message>
<message><source>On from %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>ادامه از %1</translation></message>
<message><source>On roads inside: 0 closes them, 1 leaves them. A zone's column speed_factor wins.</source><translation>برای راه‌های درون پهنه: 0 آن‌ها را می‌بندد و 1 بی‌اثر است. ستون speed_factor هر پهنه مقدم است.</translation></message>
<message><source>On the straight line between a place and its road.</source><translation>روی خط مستقیم میان یک مکان و راه آن.</translation></message>
<message><source>Once there is a plan, its shortages and assumptions appear here.</source><translation>پس از تهیه طرح، کمبودها و فرض‌های آن در اینجا نمایش داده می‌شود.</translation></message>
<message><source>One file for any browser. It needs no network.</source><translation>یک پرونده برای هر مرورگر. به اینترنت نیاز ندارد.</translation></message>
<message><source>One of: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>یکی از: %1.</translation></message>
<message><source>One site per area</source><translation>یک محل برای هر ناحیه</translation></message>
<message><source>Only a point can be moved by its coordinates.</source><translation>تنها نقطه را می‌توان با مختصات جابه‌جا کرد.</translation></message>
<message><source>Only if you count on them after a disaster.</source><translation>تنها اگر پس از حادثه روی آن‌ها حساب می‌کنید.</translation></message>
<message><source>Opacity %1%</source><extracomment>%1 words</extracomment><translation>کدری %1 درصد</translation></message>
<message><source>Opacity of the chosen layer</source><translation>کدری لایه انتخاب‌شده</translation></message>
<message><source>Open</source><translation>فعال</translation></message>
<message><source>Open %1.</source><extracomment>%1 words</extracomment><translation>%1 را فعال کنید.</translation></message>
<message><source>Open &amp;case folder</source><translation>باز کردن &amp;پوشه داده‌ها</translation></message>
<message><source>Open &amp;recent</source><translation>پروژه‌های ا&amp;خیر</translation></message>
<message><source>Open a case folder</source><translation>باز کردن پوشه داده‌ها</translation></message>
<message><source>Open a project</source><translation>باز کردن پروژه</translation></message>
<message><source>Open ground where casualties are sorted and sent on.</source><translation>محوطه‌ای باز برای تریاژ و اعزام مصدومان.</translation></message>
<message><source>Open sites</source><translation>محل‌های فعال</translation></message>
<message><source>Open sites and their capacity</source><translation>محل‌های فعال و ظرفیت آن‌ها</translation></message>
<message><source>Open, but nobody is sent there: %1.</source><extracomment>%1 names</extracomment><translatorcomment>%1 names</translatorcomment><translation>فعال است، اما کسی به آنجا فرستاده نمی‌شود: %1.</translation></message>
<message><source>Open, but unused</source><translation>فعال، اما بی‌استفاده</translation></message>
<message><source>OpenStreetMap gives no population for %1. State the city's population, or join a table.</source><extracomment>%1 words</extracomment><translation>در OpenStreetMap جمعیت %1 نیامده است. جمعیت شهر را بدهید یا جدولی را پیوند دهید.</translation></message>
<message><source>OpenStreetMap has no boundary for '%1', only a point or line (%2). Try its municipality or county, or give a boundary of your own.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>در OpenStreetMap برای «%1» محدوده‌ای نیست و تنها نقطه یا خط هست (%2). شهرداری یا شهرستان آن را امتحان کنید، یا محدوده خودتان را بدهید.</translation></message>
<message><source>OpenStreetMap has no neighbourhoods inside this boundary. Use hexagons.</source><translation>در OpenStreetMap درون این محدوده محله‌ای نیست. از شش‌ضلعی استفاده کنید.</translation></message>
<message><source>OpenStreetMap has no roads inside this boundary.</source><translation>در OpenStreetMap درون این محدوده راهی نیست.</translation></message>
<message><source>OpenStreetMap has nothing here to propose as %1.</source><extracomment>%1 words</extracomment><translation>در OpenStreetMap اینجا چیزی برای پیشنهاد به عنوان %1 نیست.</translation></message>
<message><source>OpenStreetMap id</source><translation>شناسه OpenStreetMap</translation></message>
<message><source>OpenStreetMap's neighbourhoods, in place of any areas that the project has.</source><translation>محله‌های OpenStreetMap، به جای ناحیه‌های موجود پروژه.</translation></message>
<message><source>Opening</source><translation>در حال باز کردن</translation></message>
<message><source>Opening cost</source><translation>هزینه راه‌اندازی</translation></message>
<message><source>Opening sites</source><translation>راه‌اندازی محل‌ها</translation></message>
<message><source>Opening the example</source><translation>در حال باز کردن نمونه</translation></message>
<message><source>Opens the settings that made it.</source><translation>تنظیماتی را که با آن ساخته شده است باز می‌کند.</translation></message>
<message><source>Order</source><translation>ترتیب</translation></message>
<message><source>Origins</source><translation>مبدأها</translation></message>
<message><source>Other (very low rates)</source><translation>سایر (نرخ‌های بسیار پایین)</translation></message>
<message><source>Other decisions</source><translation>تصمیم‌های دیگر</translation></message>
<message><source>Other row</source><translation>ردیف دیگر</translation></message>
<message><source>Other streets blocked</source><translation>انسداد خیابان‌های دیگر</translation></message>
<message><source>Other ways</source><translation>روش‌های دیگر</translation></message>
<message><source>Out of every hundred.</source><translation>از هر صد نفر.</translation></message>
<message><source>Outlining %1</source><extracomment>%1 name</extracomment><translation>در حال ترسیم مرز %1</translation></message>
<message><source>Outlining %1 minutes</source><extracomment>%1 number</extracomment><translation>در حال ترسیم پهنه %1 دقیقه</translation></message>
<message><source>Outlining the neighbourhoods</source><translation>در حال ترسیم مرز محله‌ها</translation></message>
<message><source>Outpatient places</source><translation>ظرفیت سرپایی</translation></message>
<message><source>Over %1 min</source><extracomment>%1 number</extracomment><translation>بیش از %1 دقیقه</translation></message>
<message><source>Over all scenarios</source><translation>در همه سناریوها</translation></message>
<message><source>Overpass server</source><translation>سرور Overpass</translation></message>
<message><source>P&amp;lan</source><translation>&amp;طرح</translation></message>
<message><source>PDF document</source><translation>سند PDF</translation></message>
<message><source>PDF report</source><translation>گزارش PDF</translation></message>
<message><source>POINT (51.39 35.69)</source><translation>POINT (51.39 35.69)</translation></message>
<message><source>Page %1 of %2</source><extracomment>%1 words, %2 number</extracomment><translation>صفحه %1 از %2</translation></message>
<message><source>Paid staff</source><translation>نیروی موظف</translation></message>
<message><source>Paper</source><translation>کاغذ</translation></message>
<message><source>Parks and pitches</source><translation>بوستان‌ها و زمین‌های ورزشی</translation></message>
<message><source>Partial damage cannot shrink an empty capacity, as at %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>آسیب جزئی نمی‌تواند ظرفیتی را که خالی مانده کاهش دهد؛ مانند %1.</translation></message>
<message><source>Passable on foot</source><translation>قابل عبور پیاده</translation></message>
<message><source>Payload</source><translation>وزن بار</translation></message>
<message><source>Penalty for a %1</source><extracomment>%1 words</extracomment><translation>جریمه هر مصدوم %1</translation></message>
<message><source>People</source><translation>افراد</translation></message>
<message><source>People are pooled there: %1 of its %2 arrivals are from this area. The plan does not say who goes where, so these figures are for all of them.</source><extracomment>%1 words, %2 words</extracomment><translation>افراد در آنجا با هم جمع می‌شوند: %1 نفر از %2 نفر ورودی آن از این ناحیه‌اند. طرح مقصد تک‌تک افراد را تعیین نمی‌کند، پس این ارقام برای همه آن‌هاست.</translation></message>
<message><source>People are taken as spread evenly over each area. The zones' low and high casualties are %1 times fewer and more.</source><extracomment>%1 number</extracomment><translation>فرض شده است که جمعیت در هر ناحیه یکنواخت پخش شده باشد. حد پایین و بالای مصدومان پهنه‌ها %1 برابر کمتر و بیشتر است.</translation></message>
<message><source>People mix at a site, so each area bears its share of those left unserved there.</source><translation>افراد در هر محل با هم جمع می‌شوند، پس هر ناحیه به نسبت خود از رسیدگی‌نشده‌های آن محل سهم می‌برد.</translation></message>
<message><source>People unserved</source><translation>افراد رسیدگی‌نشده</translation></message>
<message><source>Per</source><translation>به ازای</translation></message>
<message><source>Period</source><translation>دوره</translation></message>
<message><source>Period %1</source><extracomment>%1 name</extracomment><translation>دوره %1</translation></message>
<message><source>Periods</source><translation>دوره‌ها</translation></message>
<message><source>Perishable</source><translation>فاسدشدنی</translation></message>
<message><source>Permission denied</source><translation>اجازه دسترسی نیست</translation></message>
<message><source>Pick depots afterwards</source><translation>انتخاب انبارها پس از حادثه</translation></message>
<message><source>Picture of the map</source><translation>تصویر نقشه</translation></message>
<message><source>Place</source><translation>جانمایی</translation></message>
<message><source>Place %1 is not on the globe: longitude %2, latitude %3.</source><extracomment>%1 number, %2 number, %3 number</extracomment><translation>مکان %1 روی کره زمین نیست: طول %2، عرض %3.</translation></message>
<message><source>Placemark</source><translation>Placemark</translation></message>
<message><source>Places</source><translation>گنجایش</translation></message>
<message><source>Places beyond the edge of %1 take the intensity at that edge: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>مکان‌های بیرون از لبه %1 شدت همان لبه را می‌گیرند: %2.</translation></message>
<message><source>Plan</source><translation>طرح</translation></message>
<message><source>Plan decides</source><translation>نامزد</translation></message>
<message><source>Plan for</source><translation>مبنای برنامه‌ریزی</translation></message>
<message><source>Plan for all scenarios</source><translation>طرح برای همه سناریوها</translation></message>
<message><source>Plan for costs and demands this much above their estimates: 0.2 is 20%.</source><translation>هزینه‌ها و تقاضاها این اندازه بیش از برآورد در نظر گرفته می‌شود: 0.2 یعنی 20 درصد.</translation></message>
<message><source>Plan for the average</source><translation>طرح برای حالت میانگین</translation></message>
<message><source>Plan of %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>طرح مورخ %1.</translation></message>
<message><source>Plan shown</source><translation>طرح در حال نمایش</translation></message>
<message><source>Planning for all scenarios does no better here than planning for their average.</source><translation>در اینجا برنامه‌ریزی برای همه سناریوها بهتر از برنامه‌ریزی برای میانگین آن‌ها نیست.</translation></message>
<message><source>Planning for all scenarios improves %1 by %2 against planning for their average: the value of the stochastic solution.</source><extracomment>%1 words, %2 words</extracomment><translation>برنامه‌ریزی برای همه سناریوها، در مقایسه با برنامه‌ریزی برای میانگین آن‌ها، %1 را به اندازه %2 بهبود می‌دهد: ارزش جواب تصادفی.</translation></message>
<message><source>Planning for all scenarios serves %1 than planning for their average: the value of the stochastic solution.</source><extracomment>%1 words</extracomment><translation>برنامه‌ریزی برای همه سناریوها، در مقایسه با برنامه‌ریزی برای میانگین آن‌ها، به %1 رسیدگی می‌کند: ارزش جواب تصادفی.</translation></message>
<message><source>Planning for the average disaster</source><translation>در حال برنامه‌ریزی برای حادثه میانگین</translation></message>
<message><source>Plans</source><translation>طرح‌ها</translation></message>
<message><source>Plans found: %1. %2</source><extracomment>%1 words, %2 words</extracomment><translation>طرح‌های یافت‌شده: %1. %2</translation></message>
<message><source>Plans now use this scenario's casualties, not the %1 given before. To plan for those too, add an empty scenario.</source><extracomment>%1 number</extracomment><translation>طرح‌ها اکنون از مصدومان این سناریو استفاده می‌کنند، نه %1 مصدومی که پیش‌تر داده شده بود. برای منظور کردن آن‌ها نیز، سناریویی خالی بیفزایید.</translation></message>
<message><source>Plans that no other beats in both</source><translation>طرح‌هایی که هیچ طرحی در هر دو هدف از آن‌ها بهتر نیست</translation></message>
<message><source>Point</source><translation>نقطه</translation></message>
<message><source>Points</source><translation>تعداد نقطه‌ها</translation></message>
<message><source>Points or cells with a population, gathered into hexagons.</source><translation>نقطه‌ها یا خانه‌های دارای جمعیت، که در شش‌ضلعی‌ها جمع می‌شوند.</translation></message>
<message><source>Points, lines or polygons that close or slow the roads they touch.</source><translation>نقطه‌ها، خط‌ها یا چندضلعی‌هایی که راه‌های در تماس با خود را می‌بندند یا کند می‌کنند.</translation></message>
<message><source>Polygons, such as a flood or a tsunami zone, that hurt people and close roads.</source><translation>چندضلعی‌هایی مانند پهنه سیل یا سونامی که به مردم آسیب می‌زنند و راه‌ها را می‌بندند.</translation></message>
<message><source>Population</source><translation>جمعیت</translation></message>
<message><source>Population of the areas</source><translation>جمعیت ناحیه‌ها</translation></message>
<message><source>Preparing the road network</source><translation>در حال آماده‌سازی شبکه راه‌ها</translation></message>
<message><source>Preparing the roads</source><translation>در حال آماده‌سازی راه‌ها</translation></message>
<message><source>Press Esc to stop.</source><translation>برای پایان، Esc را بزنید.</translation></message>
<message><source>Press Solve to make a plan.</source><translation>برای تهیه طرح، «حل» را بزنید.</translation></message>
<message><source>Price</source><translation>قیمت</translation></message>
<message><source>Price before</source><translation>قیمت پیش از حادثه</translation></message>
<message><source>Priority</source><translation>اولویت</translation></message>
<message><source>Probabilities</source><translation>احتمال‌ها</translation></message>
<message><source>Probability</source><translation>احتمال</translation></message>
<message><source>Probability %1 · casualties %2</source><extracomment>%1 number, %2 number</extracomment><translation>احتمال %1 · مصدومان %2</translation></message>
<message><source>Problems</source><translation>مشکل‌ها</translation></message>
<message><source>Problems in %1. The other rows are good.</source><extracomment>%1 words</extracomment><translation>%1 مشکل دارد. ردیف‌های دیگر درست‌اند.</translation></message>
<message><source>Procurement budget</source><translation>بودجه خرید</translation></message>
<message><source>Project</source><translation>پروژه</translation></message>
<message><source>Propose sites from the map</source><translation>پیشنهاد محل از روی نقشه</translation></message>
<message><source>Proven best: no better plan exists.</source><translation>بهینگی اثبات شد: طرح بهتری وجود ندارد.</translation></message>
<message><source>Proven within %1 of the best possible plan.</source><extracomment>%1 number</extracomment><translation>اثبات شد که فاصله با بهترین طرح ممکن حداکثر %1 است.</translation></message>
<message><source>Published by Kebriyaii et al. (2021), Journal of Humanitarian Logistics and Supply Chain Management 11(3): populations and families, the 25 depots' positions and opening cost, the 18 scenarios and their equal probabilities, the two periods, the needs for water, food, blankets and tents, the costs of transport, holding and volunteers, the cost of shortage and the 11 km radius.</source><translation>منتشرشده در ⁨Kebriyaii et al. (2021), Journal of Humanitarian Logistics and Supply Chain Management 11(3)⁩: جمعیت‌ها و خانوارها، موقعیت و هزینه راه‌اندازی 25 انبار، 18 سناریو و احتمال برابر آن‌ها، دو دوره، نیاز به آب، غذا، پتو و چادر، هزینه‌های حمل، نگهداری و داوطلبان، هزینه کمبود و شعاع 11 کیلومتری.</translation></message>
<message><source>Published: the casualties, probabilities, site names, capacities, the limit of seven points and the time factors, in Tables 1 to 4 and section 5 of Desi-Nezhad, Sabouhi and Dehghani Sadrabadi (2022), An optimization approach for disaster relief network design under uncertainty and disruption with sustainability considerations.</source><translation>منتشرشده: مصدومان، احتمال‌ها، نام محل‌ها، ظرفیت‌ها، سقف هفت نقطه و ضریب‌های زمان، در جدول‌های 1 تا 4 و بخش 5 از ⁨Desi-Nezhad, Sabouhi and Dehghani Sadrabadi (2022), An optimization approach for disaster relief network design under uncertainty and disruption with sustainability considerations⁩.</translation></message>
<message><source>Question</source><translation>پرسش</translation></message>
<message><source>Question the plan</source><translation>سنجش طرح</translation></message>
<message><source>Re-routed through the same sites. Solve again to choose them afresh.</source><translation>مسیرها با همان محل‌ها دوباره تعیین شد. برای انتخاب تازه محل‌ها دوباره حل کنید.</translation></message>
<message><source>Re-routed. Each figure that changed shows what it was before.</source><translation>مسیرها دوباره تعیین شد. کنار هر عددی که تغییر کرده، مقدار پیشین آن آمده است.</translation></message>
<message><source>Re-routing</source><translation>در حال مسیریابی دوباره</translation></message>
<message><source>Reach of a relief center</source><translation>شعاع پوشش مرکز امداد</translation></message>
<message><source>Reach of a transfer point</source><translation>شعاع پوشش نقطه انتقال</translation></message>
<message><source>Read %1.</source><extracomment>%1 words</extracomment><translation>%1 خوانده شد.</translation></message>
<message><source>Read me</source><translation>راهنما</translation></message>
<message><source>Read the boundary.</source><translation>محدوده خوانده شد.</translation></message>
<message><source>Read the file again</source><translation>خواندن دوباره فایل</translation></message>
<message><source>Reading %1</source><extracomment>%1 name</extracomment><translation>در حال خواندن %1</translation></message>
<message><source>Reading %1: %2 %3s</source><extracomment>%1 name, %2 number, %3 words</extracomment><translation>در حال خواندن %1: %2 %3</translation></message>
<message><source>Reading %1: %2s</source><extracomment>%1 name, %2 words</extracomment><translation>در حال خواندن %1: %2</translation></message>
<message><source>Reading speeds and one-way streets</source><translation>در حال خواندن سرعت‌ها و خیابان‌های یک‌طرفه</translation></message>
<message><source>Reading the case</source><translation>در حال خواندن داده‌ها</translation></message>
<message><source>Reading the file</source><translation>در حال خواندن پرونده</translation></message>
<message><source>Ready to solve</source><translation>آماده حل</translation></message>
<message><source>Recover</source><translation>بازیابی</translation></message>
<message><source>Recovering</source><translation>در حال بازیابی</translation></message>
<message><source>Red share</source><translation>سهم قرمز</translation></message>
<message><source>Red: urgent</source><translation>قرمز: فوری</translation></message>
<message><source>Relief center places</source><translation>ظرفیت مراکز امداد</translation></message>
<message><source>Relief supply</source><translation>تأمین اقلام امدادی</translation></message>
<message><source>Reliefplan</source><translation>Reliefplan</translation></message>
<message><source>Reliefplan %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>Reliefplan، نسخه %1</translation></message>
<message><source>Reliefplan (desktop GIS for disaster planning)</source><translation>Reliefplan (desktop GIS for disaster planning)</translation></message>
<message><source>Reliefplan manual (in English)</source><translation>راهنمای Reliefplan (به انگلیسی)</translation></message>
<message><source>Reliefplan project</source><translation>پروژه Reliefplan</translation></message>
<message><source>Reliefplan stopped with unsaved work on %1. Recover it?</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>برنامه در حالی متوقف شد که کار روی %1 ذخیره نشده بود. بازیابی شود؟</translation></message>
<message><source>Remove this corner</source><translation>حذف این گوشه</translation></message>
<message><source>Rename</source><translation>تغییر نام</translation></message>
<message><source>Rename a scenario</source><translation>تغییر نام سناریو</translation></message>
<message><source>Renamed the scenario %1 to %2.</source><extracomment>%1 name, %2 name</extracomment><translation>نام سناریوی %1 به %2 تغییر کرد.</translation></message>
<message><source>Replace</source><translation>جایگزینی</translation></message>
<message><source>Report</source><translation>گزارش</translation></message>
<message><source>Report settings</source><translation>تنظیمات گزارش</translation></message>
<message><source>Reports range from about 1 to over 30.</source><translation>گزارش‌ها از حدود 1 تا بیش از 30 است.</translation></message>
<message><source>Residents</source><translation>ساکنان</translation></message>
<message><source>Residents hurt</source><translation>ساکنان مصدوم</translation></message>
<message><source>Residents in need</source><translation>ساکنان نیازمند</translation></message>
<message><source>Residents.</source><translation>ساکنان.</translation></message>
<message><source>Rest of the city</source><translation>بقیه شهر</translation></message>
<message><source>Rho is the level of robustness, omega the weight on shortage, and lambda the weight on the spread between scenarios. For any other number, choose setting and name it below.</source><translation>«رو» سطح استواری، «امگا» وزن کمبود و «لاندا» وزن پراکندگی میان سناریوهاست. برای هر عدد دیگر، «تنظیم» را انتخاب کنید و نام آن را در پایین بنویسید.</translation></message>
<message><source>Road closed</source><translation>راه مسدود</translation></message>
<message><source>Road closure</source><translation>انسداد راه</translation></message>
<message><source>Road slowed</source><translation>راه کندشده</translation></message>
<message><source>Roads</source><translation>راه‌ها</translation></message>
<message><source>Roads and zones as prepared for the Coquimbo example of AequilibraE 1.7.2 (MIT licence).</source><translation>راه‌ها و پهنه‌ها مطابق نمونه کوکیمبو در AequilibraE 1.7.2 (پروانه MIT).</translation></message>
<message><source>Roads closed or slowed</source><translation>راه‌های مسدود یا کندشده</translation></message>
<message><source>Roads have no column '%1'. They have %2, maxweight, maxheight, maxwidth, surface.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name, %2 name</translatorcomment><translation>راه‌ها ستون «%1» ندارند. ستون‌هایشان این‌هاست: %2, maxweight, maxheight, maxwidth, surface.</translation></message>
<message><source>Roads this far outside the boundary are kept too.</source><translation>راه‌های بیرون محدوده نیز تا این فاصله نگه داشته می‌شوند.</translation></message>
<message><source>Roads to clear first</source><translation>اولویت بازگشایی راه‌ها</translation></message>
<message><source>Roads to clear first: %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>اولویت بازگشایی راه‌ها: %1</translation></message>
<message><source>Roads with less headroom are not used.</source><translation>راه‌هایی با ارتفاع مجاز کمتر به کار نمی‌روند.</translation></message>
<message><source>Roads © OpenStreetMap contributors, under the Open Database License (ODbL).</source><translation>راه‌ها © مشارکت‌کنندگان OpenStreetMap، با پروانه پایگاه داده باز (ODbL).</translation></message>
<message><source>Room at the sites</source><translation>ظرفیت مکان‌ها</translation></message>
<message><source>Room for a period's stock and arrivals.</source><translation>فضا برای ذخیره و ورودی یک دوره.</translation></message>
<message><source>Room for medical stock. Empty: no limit.</source><translation>فضا برای ذخیره پزشکی. خالی: بدون سقف.</translation></message>
<message><source>Rough casualties, site damage and blocked roads, from an epicentre or a fault line.</source><translation>برآورد تقریبی مصدومان، آسیب محل‌ها و راه‌های مسدود، از روی رومرکز یا خط گسل.</translation></message>
<message><source>Route failures</source><translation>خرابی مسیرها</translation></message>
<message><source>Routes</source><translation>مسیرها</translation></message>
<message><source>Routes and numbers differ in other scenarios. The report settings can print those.</source><translation>مسیرها و تعدادها در سناریوهای دیگر متفاوت است. با تنظیمات گزارش می‌توان آن‌ها را هم چاپ کرد.</translation></message>
<message><source>Routes need one destination for each origin.</source><translation>مسیرها برای هر مبدأ به یک مقصد نیاز دارند.</translation></message>
<message><source>Routes, the unserved, sites and capacity.</source><translation>مسیرها، رسیدگی‌نشده‌ها، محل‌ها و ظرفیت.</translation></message>
<message><source>Routes: %1 of %2</source><extracomment>%1 number, %2 number</extracomment><translation>مسیرها: %1 از %2</translation></message>
<message><source>Routing</source><translation>مسیریابی</translation></message>
<message><source>Routing the other plan</source><translation>در حال مسیریابی طرح دیگر</translation></message>
<message><source>Routing the plan</source><translation>در حال مسیریابی طرح</translation></message>
<message><source>Row</source><translation>ردیف</translation></message>
<message><source>Row %1 of the %2 table</source><extracomment>%1 words, %2 name</extracomment><translation>ردیف %1 جدول %2</translation></message>
<message><source>Row %1 of the %2 table names scenario "%3", which is not in the scenarios table.</source><extracomment>%1 words, %2 name, %3 name</extracomment><translation>ردیف %1 جدول %2 از سناریوی «%3» نام می‌برد که در جدول سناریوها نیست.</translation></message>
<message><source>Row %1, %2: %3</source><extracomment>%1 number, %2 words, %3 words</extracomment><translation>ردیف %1، %2: %3</translation></message>
<message><source>Row %1: %2</source><extracomment>%1 number, %2 words</extracomment><translation>ردیف %1: %2</translation></message>
<message><source>Rows %1 and %2</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%1 number, %2 number</translatorcomment><translation>ردیف‌های %1 و %2</translation></message>
<message><source>Rows shown: %1 of %2. The Excel export has them all.</source><extracomment>%1 number, %2 number</extracomment><translation>ردیف‌های نمایش‌داده‌شده: %1 از %2. همه آن‌ها در خروجی اکسل هست.</translation></message>
<message><source>Rules that depend on the weather or on an errand were not applied, on %1.</source><extracomment>%1 words</extracomment><translation>قاعده‌های وابسته به هوا یا هدف سفر در %1 اعمال نشد.</translation></message>
<message><source>Safety margin</source><translation>حاشیه اطمینان</translation></message>
<message><source>Save</source><translation>ذخیره</translation></message>
<message><source>Save &amp;as</source><translation>ذخیره با نام &amp;دیگر</translation></message>
<message><source>Save as</source><translation>ذخیره با نام</translation></message>
<message><source>Save the changes to this project first?</source><translation>نخست تغییرهای این پروژه ذخیره شود؟</translation></message>
<message><source>Save the project</source><translation>ذخیره پروژه</translation></message>
<message><source>Saved %1.</source><extracomment>%1 name</extracomment><translation>%1 ذخیره شد.</translation></message>
<message><source>Saving</source><translation>در حال ذخیره</translation></message>
<message><source>Saving the download</source><translation>ذخیره داده‌های دریافتی</translation></message>
<message><source>Say how many people are hurt.</source><translation>شمار مصدومان را مشخص کنید.</translation></message>
<message><source>Say which scenario, by its id, in the setting scenario.</source><translation>شناسه سناریو را در تنظیم «سناریو» بنویسید.</translation></message>
<message><source>Say which setting to vary. Choose from: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>مشخص کنید کدام تنظیم تغییر کند. یکی از این‌ها را انتخاب کنید: %1.</translation></message>
<message><source>Scaled to sum to 1.</source><translation>چنان مقیاس می‌شود که جمع آن 1 شود.</translation></message>
<message><source>Scenario</source><translation>سناریو</translation></message>
<message><source>Scenario %1</source><extracomment>%1 name</extracomment><translation>سناریوی %1</translation></message>
<message><source>Scenario %1:</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1:</translation></message>
<message><source>Scenario %1: %2</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1: %2</translation></message>
<message><source>Scenario %1: %2: %3 more would allow a plan.</source><extracomment>%1 words, %2 words, %3 number</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1: %2: با %3 واحد بیشتر، طرح ممکن می‌شود.</translation></message>
<message><source>Scenario from a ShakeMap</source><translation>سناریو از ShakeMap</translation></message>
<message><source>Scenario from a fault file</source><translation>سناریو از پرونده گسل</translation></message>
<message><source>Scenario from hazard zones</source><translation>سناریو از پهنه‌های خطر</translation></message>
<message><source>Scenario shown</source><translation>سناریوی نمایش‌داده‌شده</translation></message>
<message><source>Scenario: %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریو: %1</translation></message>
<message><source>Scenario: %1 (not in this plan)</source><extracomment>%1 name</extracomment><translation>سناریو: %1 (در این طرح نیست)</translation></message>
<message><source>Scenarios</source><translation>سناریوها</translation></message>
<message><source>Scenarios compared</source><translation>مقایسه سناریوها</translation></message>
<message><source>Scenarios shown: %1 of %2. The GeoPackage export has them all.</source><extracomment>%1 words, %2 number</extracomment><translation>سناریوهای نمایش‌داده‌شده: %1 از %2. همه آن‌ها در خروجی GeoPackage هست.</translation></message>
<message><source>Schools, halls and the like, where the moderately injured are cared for.</source><translation>مدرسه‌ها، سالن‌ها و مانند آن، که در آن‌ها از مصدومان متوسط مراقبت می‌شود.</translation></message>
<message><source>Search the manual</source><translation>جست‌وجو در راهنما</translation></message>
<message><source>Seats</source><translation>صندلی‌ها</translation></message>
<message><source>Seed</source><translation>بذر تصادفی</translation></message>
<message><source>Select</source><translation>انتخاب</translation></message>
<message><source>Select and move</source><translation>انتخاب و جابه‌جایی</translation></message>
<message><source>Selected</source><translation>انتخاب‌شده</translation></message>
<message><source>Selected place</source><translation>مکان انتخاب‌شده</translation></message>
<message><source>Selects each place with people unserved in turn, the worst first.</source><translation>مکان‌های دارای افراد رسیدگی‌نشده را به نوبت، از بدترین، انتخاب می‌کند.</translation></message>
<message><source>Serve everyone</source><translation>رسیدگی به همه</translation></message>
<message><source>Served</source><translation>رسیدگی‌شده</translation></message>
<message><source>Set the probabilities</source><translation>تعیین احتمال‌ها</translation></message>
<message><source>Setting</source><translation>تنظیم</translation></message>
<message><source>Settings</source><translation>تنظیمات</translation></message>
<message><source>Several boundaries are called '%1'. Choose by id: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>چند محدوده «%1» نام دارند. با شناسه انتخاب کنید: %2.</translation></message>
<message><source>Shadow price of one more</source><translation>قیمت سایه یک واحد بیشتر</translation></message>
<message><source>Shaking (MMI)</source><translation>شدت لرزش (MMI)</translation></message>
<message><source>Shaking does not damage %1.</source><extracomment>%1 words</extracomment><translation>لرزش به %1 آسیب نمی‌زند.</translation></message>
<message><source>Share in the zones</source><translation>سهم درون پهنه‌ها</translation></message>
<message><source>Share of casualties</source><translation>سهم مصدومان</translation></message>
<message><source>Share of people injured</source><translation>سهم مصدومان از جمعیت</translation></message>
<message><source>Share to evacuate</source><translation>سهم نیازمند تخلیه</translation></message>
<message><source>Share unserved, by district</source><translation>سهم رسیدگی‌نشده، به تفکیک منطقه</translation></message>
<message><source>Share used</source><translation>سهم مصرف‌شده</translation></message>
<message><source>Sheet</source><translation>کاربرگ</translation></message>
<message><source>Sheet on page</source><translation>صفحه برگه اعزام</translation></message>
<message><source>Short</source><translation>کمبود</translation></message>
<message><source>Short here: %1 (%2)</source><extracomment>%1 words, %2 name</extracomment><translatorcomment>%2 words</translatorcomment><translation>کمبود در اینجا: %1 (%2)</translation></message>
<message><source>Short in most disasters</source><translation>کمبود در بیشتر حادثه‌ها</translation></message>
<message><source>Short in up to 10%</source><translation>کمبود در حداکثر 10 درصد</translation></message>
<message><source>Short in up to 25%</source><translation>کمبود در حداکثر 25 درصد</translation></message>
<message><source>Short in up to 50%</source><translation>کمبود در حداکثر 50 درصد</translation></message>
<message><source>Short of goods or staff</source><translation>کمبود کالا یا نیرو</translation></message>
<message><source>Short: %1</source><extracomment>%1 words</extracomment><translation>کمبود: %1</translation></message>
<message><source>Shortest average trip</source><translation>کوتاه‌ترین میانگین سفر</translation></message>
<message><source>Shortest worst trip</source><translation>کوتاه کردن بدترین سفر</translation></message>
<message><source>Should it be %1%2?</source><extracomment>%1 words, %2 name</extracomment><translation>آیا منظور %1%2 است؟</translation></message>
<message><source>Show</source><translation>نمایش</translation></message>
<message><source>Show all settings</source><translation>نمایش همه تنظیمات</translation></message>
<message><source>Show both maps</source><translation>نمایش هر دو نقشه</translation></message>
<message><source>Show every kind of site</source><translation>نمایش همه انواع محل</translation></message>
<message><source>Show none</source><translation>عدم نمایش</translation></message>
<message><source>Show on map</source><translation>نمایش در نقشه</translation></message>
<message><source>Show the other checks (%1)</source><extracomment>%1 number</extracomment><translation>نمایش بررسی‌های دیگر (%1)</translation></message>
<message><source>Show the whole city</source><translation>نمایش همه شهر</translation></message>
<message><source>Shown as a dashed line.</source><translation>با خط‌چین نمایش داده می‌شود.</translation></message>
<message><source>Shown beside every result, such as: Draft.</source><translation>کنار هر نتیجه نمایش داده می‌شود؛ مثلاً: پیش‌نویس.</translation></message>
<message><source>Shown beside every result.</source><translation>کنار هر نتیجه نمایش داده می‌شود.</translation></message>
<message><source>Shown on the map and in reports.</source><translation>در نقشه و گزارش‌ها نمایش داده می‌شود.</translation></message>
<message><source>Shut %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>%1 را غیرفعال کنید.</translation></message>
<message><source>Site</source><translation>محل</translation></message>
<message><source>Site damage</source><translation>آسیب محل‌ها</translation></message>
<message><source>Site damage, blocked streets and bridges are drawn again from the shaking in %1. Hazard zones, and damage and closures that you added, changed or deleted, stay as they are.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>آسیب محل‌ها و انسداد خیابان‌ها و پل‌ها دوباره از روی لرزش در %1 نمونه‌گیری می‌شود. پهنه‌های خطر، و آسیب‌ها و انسدادهایی که افزوده، تغییر داده یا حذف کرده‌اید، بدون تغییر می‌مانند.</translation></message>
<message><source>Site emissions</source><translation>انتشار محل</translation></message>
<message><source>Site lost</source><translation>محل ازدست‌رفته</translation></message>
<message><source>Sites</source><translation>محل‌ها</translation></message>
<message><source>Sites and routes, for phone maps too.</source><translation>محل‌ها و مسیرها، حتی برای نقشه تلفن همراه.</translation></message>
<message><source>Sites are buildings of EMS-98 class %1 unless they state one, and lose %2 of their capacity at damage grades 1 to 5. Each is given its average loss.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name, %2 names</translatorcomment><translation>محل‌ها ساختمان‌هایی از رده %1 در EMS-98 هستند، مگر رده خود را داده باشند، و در درجه‌های آسیب 1 تا 5، %2 از ظرفیت خود را از دست می‌دهند. برای هر محل میانگین کاهش آن منظور می‌شود.</translation></message>
<message><source>Sites needed</source><translation>محل‌های لازم</translation></message>
<message><source>Sites not in this plan</source><translation>محل‌های بیرون از این طرح</translation></message>
<message><source>Sites of each kind, at most</source><translation>سقف مکان‌ها از هر نوع</translation></message>
<message><source>Sites on open ground</source><translation>محل‌های واقع در فضای باز</translation></message>
<message><source>Sites open in only one of the two: %1.</source><extracomment>%1 words</extracomment><translation>محل‌هایی که تنها در یکی از دو طرح فعال‌اند: %1.</translation></message>
<message><source>Sites that the project already has are kept as they are.</source><translation>محل‌های موجود پروژه بدون تغییر می‌مانند.</translation></message>
<message><source>Sites to choose from</source><translation>محل‌های قابل انتخاب</translation></message>
<message><source>Size</source><translation>اندازه</translation></message>
<message><source>Skill</source><translation>مهارت</translation></message>
<message><source>Soft soil is not allowed for, unless an area states it.</source><translation>اثر خاک نرم منظور نشده است، مگر در ناحیه‌ای که آن را مشخص کرده باشد.</translation></message>
<message><source>Soil increment</source><translation>افزایش شدت بر اثر خاک</translation></message>
<message><source>Solve</source><translation>حل</translation></message>
<message><source>Solves again over a range of capacity, sites, demand or any setting, with a chart.</source><translation>مسئله را در بازه‌ای از ظرفیت، تعداد محل‌ها، تقاضا یا هر تنظیم دیگر دوباره حل می‌کند و نمودار می‌دهد.</translation></message>
<message><source>Solving again leaves a named plan alone.</source><translation>حل دوباره، طرح نام‌دار را تغییر نمی‌دهد.</translation></message>
<message><source>Solving failed unexpectedly: %1</source><extracomment>%1 name</extracomment><translation>حل به طور غیرمنتظره شکست خورد: %1</translation></message>
<message><source>Solving for value %1 of %2</source><extracomment>%1 number, %2 number</extracomment><translation>در حال حل برای مقدار %1 از %2</translation></message>
<message><source>Some capacities are estimates, marked * in the tables. Check them first.</source><translation>برخی ظرفیت‌ها برآوردی است و در جدول‌ها با * مشخص شده است. نخست آن‌ها را بررسی کنید.</translation></message>
<message><source>Some left unserved</source><translation>دارای افراد رسیدگی‌نشده</translation></message>
<message><source>Something is short in %1 scenarios. These are the causes in the worst %2.</source><extracomment>%1 number, %2 number</extracomment><translation>در %1 سناریو کمبود هست. این‌ها علت‌های کمبود در %2 سناریوی بدتر است.</translation></message>
<message><source>Something went wrong</source><translation>مشکلی پیش آمد</translation></message>
<message><source>Space</source><translation>فضا</translation></message>
<message><source>Space (m³)</source><translation>فضا (متر مکعب)</translation></message>
<message><source>Speed by road class</source><translation>سرعت بر پایه رده راه</translation></message>
<message><source>Speed factor</source><translation>ضریب سرعت</translation></message>
<message><source>Speed on other roads</source><translation>سرعت در راه‌های دیگر</translation></message>
<message><source>Speed to reach the road</source><translation>سرعت رسیدن به راه</translation></message>
<message><source>Speeds</source><translation>سرعت‌ها</translation></message>
<message><source>Speeds were assumed for %1 of %2, which state no speed limit.</source><extracomment>%1 number, %2 words</extracomment><translatorcomment>%1 number, %2 words</translatorcomment><translation>برای %1 از %2 که سرعت مجاز ندارند، سرعت فرض شد.</translation></message>
<message><source>Spread</source><translation>پراکندگی</translation></message>
<message><source>Spread of casualties</source><translation>پراکندگی مصدومان</translation></message>
<message><source>Spread of damage</source><translation>پراکندگی آسیب</translation></message>
<message><source>Spread of intensity</source><translation>پراکندگی شدت</translation></message>
<message><source>Spread of that share</source><translation>پراکندگی این سهم</translation></message>
<message><source>Staff of all kinds</source><translation>همه گروه‌های نیرو</translation></message>
<message><source>Staff short%1</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>کمبود نیرو%1</translation></message>
<message><source>Staff teams</source><translation>تیم‌های امدادی</translation></message>
<message><source>Start</source><translation>مبدأ</translation></message>
<message><source>Start latitude</source><translation>عرض جغرافیایی آغاز</translation></message>
<message><source>Start longitude</source><translation>طول جغرافیایی آغاز</translation></message>
<message><source>Starting</source><translation>در حال آغاز</translation></message>
<message><source>Starting the engine</source><translation>در حال راه‌اندازی حل‌کننده</translation></message>
<message><source>State the decimal mark</source><translation>نشانه اعشار را مشخص کنید</translation></message>
<message><source>State the encoding, or save the file as UTF-8.</source><translation>کدگذاری را مشخص کنید، یا پرونده را با UTF-8 ذخیره کنید.</translation></message>
<message><source>Status</source><translation>وضعیت</translation></message>
<message><source>Status %1</source><extracomment>%1 words</extracomment><translation>وضعیت %1</translation></message>
<message><source>Status of the search</source><translation>وضعیت جست‌وجو</translation></message>
<message><source>Stay of a %1</source><extracomment>%1 words</extracomment><translation>مدت بستری مصدوم %1</translation></message>
<message><source>Steps</source><translation>گام‌ها</translation></message>
<message><source>Stock</source><translation>ذخیره</translation></message>
<message><source>Stock to buy before the disaster</source><translation>ذخیره‌ای که پیش از حادثه باید خرید</translation></message>
<message><source>Stop and keep</source><translation>توقف و نگه‌داشتن</translation></message>
<message><source>Stopped before the end: this holds only what was finished.</source><translation>پیش از پایان متوقف شد: تنها بخش‌های تمام‌شده آمده است.</translation></message>
<message><source>Stopped early: the plan is workable, and at most %1 from the best.</source><extracomment>%1 number</extracomment><translation>توقف زودهنگام: طرح اجراشدنی است و حداکثر %1 با بهترین طرح فاصله دارد.</translation></message>
<message><source>Stopped early: the plan is workable, but not known to be near the best.</source><translation>توقف زودهنگام: طرح اجراشدنی است، اما نزدیکی آن به بهترین طرح معلوم نیست.</translation></message>
<message><source>Stopping</source><translation>در حال توقف</translation></message>
<message><source>Storage</source><translation>فضای انبارش</translation></message>
<message><source>Street and place names</source><translation>نام خیابان‌ها و مکان‌ها</translation></message>
<message><source>Street widths</source><translation>عرض خیابان‌ها</translation></message>
<message><source>Streets</source><translation>خیابان‌ها</translation></message>
<message><source>Streets are in driving order; those with no name are on the map only.</source><translation>خیابان‌ها به ترتیب حرکت آمده‌اند؛ خیابان‌های بی‌نام تنها در نقشه دیده می‌شوند.</translation></message>
<message><source>Streets by time %1</source><extracomment>%1 words</extracomment><translation>خیابان‌ها بر پایه زمان %1</translation></message>
<message><source>Streets that state no width are this many metres wide: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>عرض خیابان‌هایی که عرضشان مشخص نیست، به متر: %1.</translation></message>
<message><source>Strength of bridges</source><translation>مقاومت پل‌ها</translation></message>
<message><source>Stress test</source><translation>آزمون تنش</translation></message>
<message><source>Stress test: %1 disasters</source><extracomment>%1 number</extracomment><translation>آزمون تنش: %1 حادثه</translation></message>
<message><source>Stretcher parties can use the zones' closed roads.</source><translation>گروه‌های حمل برانکارد می‌توانند از راه‌های مسدود پهنه‌ها بگذرند.</translation></message>
<message><source>Style</source><translation>Style</translation></message>
<message><source>Such as EPSG:32639, if the file does not say.</source><translation>مانند EPSG:32639، اگر در پرونده نیامده است.</translation></message>
<message><source>Such as utf-8 or windows-1256. Detected by default.</source><translation>مانند utf-8 یا windows-1256. به طور پیش‌فرض خودکار تشخیص داده می‌شود.</translation></message>
<message><source>Such as: With the new stadium.</source><translation>مثلاً: با ورزشگاه جدید.</translation></message>
<message><source>Summary</source><translation>خلاصه</translation></message>
<message><source>Supplier</source><translation>تأمین‌کننده</translation></message>
<message><source>Suppliers offer too little for the stock of %1 (in %2)</source><extracomment>%1 name, %2 words</extracomment><translation>عرضه تأمین‌کنندگان برای ذخیره %1 (به %2) کم است</translation></message>
<message><source>Supplies roads and amenities.</source><translation>راه‌ها و اماکن را فراهم می‌کند.</translation></message>
<message><source>Supply</source><translation>عرضه</translation></message>
<message><source>Supply before</source><translation>عرضه پیش از حادثه</translation></message>
<message><source>Sweep: %1</source><extracomment>%1 words</extracomment><translation>تحلیل حساسیت: %1</translation></message>
<message><source>Table</source><translation>جدول</translation></message>
<message><source>Table of travel times</source><translation>جدول زمان‌های سفر</translation></message>
<message><source>Tables</source><translation>جدول‌ها</translation></message>
<message><source>Tables as an Excel template</source><translation>جدول‌ها به صورت الگوی اکسل</translation></message>
<message><source>Take the best plan so far.</source><translation>بهترین طرح تا این لحظه را برمی‌دارد.</translation></message>
<message><source>Target time</source><translation>زمان هدف</translation></message>
<message><source>Target time to hospital</source><translation>زمان هدف تا بیمارستان</translation></message>
<message><source>Teams of one skill each, at the place they set out from.</source><translation>تیم‌های تک‌مهارتی، در مکانی که از آن اعزام می‌شوند.</translation></message>
<message><source>Tehran District 12 (example)</source><translation>منطقه 12 تهران (نمونه)</translation></message>
<message><source>Tehran's 22 districts (example)</source><translation>مناطق 22‌گانه تهران (نمونه)</translation></message>
<message><source>Text</source><translation>متن</translation></message>
<message><source>The %1 end of an uncertain %2. Empty: the same as %3.</source><extracomment>%1 words, %2 name, %3 name</extracomment><translation>حد %1 برای %2 غیرقطعی. خالی: برابر با %3.</translation></message>
<message><source>The %1 model needs at least one %2. Add the table "%3", with the columns %4 and a position.</source><extracomment>%1 name, %2 words, %3 name, %4 words</extracomment><translatorcomment>%4 names</translatorcomment><translation>مدل %1 دست‌کم به یک %2 نیاز دارد. جدول «%3» را با ستون‌های %4 و موقعیت بیفزایید.</translation></message>
<message><source>The %1 model needs at least one %2. Add the table "%3", with the columns %4.</source><extracomment>%1 name, %2 words, %3 name, %4 words</extracomment><translatorcomment>%4 names</translatorcomment><translation>مدل %1 دست‌کم به یک %2 نیاز دارد. جدول «%3» را با ستون‌های %4 بیفزایید.</translation></message>
<message><source>The %1 of some offers is empty, so there is no such limit on %2.</source><extracomment>%1 words, %2 names</extracomment><translatorcomment>%1 name</translatorcomment><translation>ستون %1 در برخی عرضه‌ها خالی است، پس برای %2 چنین سقفی وجود ندارد.</translation></message>
<message><source>The %1 worst scenarios</source><extracomment>%1 number</extracomment><translation>%1 سناریوی بدتر</translation></message>
<message><source>The CRS %1 cannot be turned into degrees.</source><extracomment>%1 name</extracomment><translation>سامانه مختصات %1 را نمی‌توان به درجه تبدیل کرد.</translation></message>
<message><source>The Excel export has the assumptions of %1 more scenarios.</source><extracomment>%1 number</extracomment><translation>فرض‌های %1 سناریوی دیگر در خروجی اکسل هست.</translation></message>
<message><source>The Notes tab gives the causes of shortage.</source><translation>علت‌های کمبود در زبانه «یادداشت‌ها» آمده است.</translation></message>
<message><source>The Persian text is model-translated.</source><translation>متن فارسی ترجمه مدل هوش مصنوعی است.</translation></message>
<message><source>The area with the most casualties is %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>ناحیه دارای بیشترین مصدوم %1 است.</translation></message>
<message><source>The areas now hold %1.</source><extracomment>%1 words</extracomment><translation>ناحیه‌ها اکنون %1 جمعیت دارند.</translation></message>
<message><source>The areas table has no column "%1" to use as the weight. Its full columns of numbers are: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>جدول ناحیه‌ها ستون «%1» را برای وزن‌دهی ندارد. ستون‌های عددی کامل آن: %2.</translation></message>
<message><source>The areas vary together, with a correlation of %1.</source><extracomment>%1 number</extracomment><translation>ناحیه‌ها با همبستگی %1 با هم تغییر می‌کنند.</translation></message>
<message><source>The boundary encloses no land.</source><translation>محدوده سطحی را در بر نمی‌گیرد.</translation></message>
<message><source>The casualties of scenario %1 are split by period or triage class, so those of the zones cannot be added to them. Make a new scenario.</source><extracomment>%1 name</extracomment><translation>مصدومان سناریوی %1 به دوره یا رده تریاژ تفکیک شده‌اند، پس نمی‌توان مصدومان پهنه‌ها را به آن‌ها افزود. سناریوی جدیدی بسازید.</translation></message>
<message><source>The casualties table's periods and triage classes were added up for each area.</source><translation>دوره‌ها و رده‌های تریاژ جدول مصدومان برای هر ناحیه با هم جمع شد.</translation></message>
<message><source>The casualties table's periods were added up for each area.</source><translation>دوره‌های جدول مصدومان برای هر ناحیه با هم جمع شد.</translation></message>
<message><source>The certificate of %1 is not trusted. Check this computer's date. If your office inspects web traffic, ask for its certificate to be installed.</source><extracomment>%1 name</extracomment><translatorcomment>%1 name</translatorcomment><translation>گواهی %1 معتبر شناخته نمی‌شود. تاریخ این رایانه را بررسی کنید. اگر اداره شما ترافیک وب را بازرسی می‌کند، بخواهید گواهی آن نصب شود.</translation></message>
<message><source>The chapter “Who is unserved, and why” gives every cause.</source><translation>همه علت‌ها در بخش «به چه کسانی رسیدگی نمی‌شود و چرا» آمده است.</translation></message>
<message><source>The city's name.</source><translation>نام شهر.</translation></message>
<message><source>The city's residents, shared out by the length of residential streets.</source><translation>ساکنان شهر، که به نسبت طول خیابان‌های مسکونی تقسیم می‌شوند.</translation></message>
<message><source>The city's residents, shared out by the length of residential streets. Empty: the map's own figures.</source><translation>ساکنان شهر، که به نسبت طول خیابان‌های مسکونی تقسیم می‌شوند. خالی: ارقام خود نقشه.</translation></message>
<message><source>The closures are one random draw, with seed %1: they show how many streets may close, not which.</source><extracomment>%1 words</extracomment><translation>انسدادها یک نمونه تصادفی با بذر %1 است: نشان می‌دهد چند خیابان ممکن است بسته شود، نه کدام خیابان‌ها.</translation></message>
<message><source>The closures in the order in which clearing them helps the most.</source><translation>انسدادها به ترتیبی که بازگشایی آن‌ها بیشترین کمک را می‌کند.</translation></message>
<message><source>The column "%1" of the areas table needs a number of 0 or more in row %2.</source><extracomment>%1 name, %2 words</extracomment><translation>ستون «%1» جدول ناحیه‌ها در ردیف %2 به عددی برابر 0 یا بیشتر نیاز دارد.</translation></message>
<message><source>The column "casualties" of the areas table is empty for %1. Fill it in, or set casualty_rate.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>ستون «casualties» جدول ناحیه‌ها برای %1 خالی است. آن را پر کنید یا نرخ مصدومیت (casualty_rate) را تعیین کنید.</translation></message>
<message><source>The column "casualties" of the areas table is empty for %1. Fill it in, or the column "population".</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>ستون «casualties» جدول ناحیه‌ها برای %1 خالی است. آن را یا ستون «population» را پر کنید.</translation></message>
<message><source>The column "population" of the areas table is empty for %1. Fill it in: some needs are per person or family.</source><extracomment>%1 name</extracomment><translation>ستون «population» جدول ناحیه‌ها برای %1 خالی است. آن را پر کنید: برخی نیازها به ازای نفر یا خانوار است.</translation></message>
<message><source>The column %1 is missing.%2 %3</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>ستون %1 وجود ندارد.%2 %3</translation></message>
<message><source>The column hazard of %1 cannot be read, so it counts as made by hand.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>ستون hazard در %1 خوانده نمی‌شود، پس سناریوی دستی به شمار می‌آید.</translation></message>
<message><source>The columns %1 are missing.%2 %3</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>ستون‌های %1 وجود ندارند.%2 %3</translation></message>
<message><source>The columns whose values are estimates, with commas.</source><translation>ستون‌هایی که مقدارشان برآوردی است، جداشده با ویرگول.</translation></message>
<message><source>The coordinate system, such as EPSG:32639 or UTM 39N, if not degrees.</source><translation>سامانه مختصات، مانند EPSG:32639 یا UTM 39N، اگر مختصات به درجه نیست.</translation></message>
<message><source>The count of %1 is empty, so there is no such limit.</source><extracomment>%1 name</extracomment><translation>تعداد %1 خالی است، پس چنین سقفی وجود ندارد.</translation></message>
<message><source>The country whose buildings are most like yours. This changes casualties a thousandfold.</source><translation>کشوری که ساختمان‌هایش به شهر شما شبیه‌تر است. این انتخاب شمار مصدومان را تا هزار برابر تغییر می‌دهد.</translation></message>
<message><source>The decision, and a sheet for each open site.</source><translation>تصمیم، و یک برگه برای هر محل فعال.</translation></message>
<message><source>The decision, its map and its tables, to print.</source><translation>تصمیم، نقشه و جدول‌های آن، برای چاپ.</translation></message>
<message><source>The disaster that has happened. Empty: the one with most closures.</source><translation>حادثه‌ای که رخ داده است. خالی: سناریوی دارای بیشترین انسداد.</translation></message>
<message><source>The disasters to plan for.</source><translation>حادثه‌هایی که برای آن‌ها برنامه‌ریزی می‌شود.</translation></message>
<message><source>The download from %1 broke off. Try again.</source><extracomment>%1 name</extracomment><translation>دریافت از %1 قطع شد. دوباره تلاش کنید.</translation></message>
<message><source>The download passed %1 MB. Choose a smaller place, or use an OSM file.</source><extracomment>%1 number</extracomment><translation>حجم دریافت از %1 مگابایت گذشت. مکان کوچک‌تری انتخاب کنید یا از پرونده OSM استفاده کنید.</translation></message>
<message><source>The engine could not be given the problem: %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>مسئله به حل‌کننده سپرده نشد: %1</translation></message>
<message><source>The engine crashed before it found a plan.</source><translation>حل‌کننده پیش از یافتن طرح از کار افتاد.</translation></message>
<message><source>The engine crashed, perhaps for lack of memory.</source><translation>حل‌کننده، شاید از کمبود حافظه، از کار افتاد.</translation></message>
<message><source>The engine crashed.</source><translation>حل‌کننده از کار افتاد.</translation></message>
<message><source>The engine overran the time limit and was stopped.</source><translation>حل‌کننده از سقف زمان گذشت و متوقف شد.</translation></message>
<message><source>The engine's flows do not add up, so they cannot be made whole.</source><translation>جریان‌های حل‌کننده با هم نمی‌خواند، پس نمی‌توان آن‌ها را به عدد صحیح تبدیل کرد.</translation></message>
<message><source>The epicentre</source><translation>رومرکز</translation></message>
<message><source>The fault</source><translation>گسل</translation></message>
<message><source>The fault in %1</source><extracomment>%1 name</extracomment><translation>گسل پرونده %1</translation></message>
<message><source>The fault must be a line in degrees, longitude first, such as LINESTRING (51.2 35.8, 51.6 35.82).</source><translation>گسل باید خطی به درجه باشد، نخست طول جغرافیایی؛ مانند ⁨LINESTRING (51.2 35.8, 51.6 35.82)⁩.</translation></message>
<message><source>The figures sum up %1 scenarios.</source><extracomment>%1 number</extracomment><translation>این ارقام جمع‌بندی %1 سناریو است.</translation></message>
<message><source>The file has no whole boundary called '%1'. It has %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name, %2 names</translatorcomment><translation>پرونده محدوده کاملی به نام «%1» ندارد. موارد موجود: %2.</translation></message>
<message><source>The first days after the disaster, in order.</source><translation>روزهای نخست پس از حادثه، به ترتیب.</translation></message>
<message><source>The first of these that a road has decides whether it may be used.</source><translation>نخستین برچسب از این‌ها که راه داشته باشد، مجاز بودن عبور را تعیین می‌کند.</translation></message>
<message><source>The folder for temporary files, %1, has a name that GIS files cannot be read under. Set TEMP to a folder with a plain name.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>پوشه پرونده‌های موقت، %1، نامی دارد که پرونده‌های GIS زیر آن خوانده نمی‌شوند. TEMP را روی پوشه‌ای با نام ساده تنظیم کنید.</translation></message>
<message><source>The gap is met, but the search ended before proving another objective.</source><translation>شکاف پذیرفتنی به دست آمد، اما جست‌وجو پیش از اثبات هدفی دیگر پایان یافت.</translation></message>
<message><source>The goods that people and hospitals need.</source><translation>کالاهایی که مردم و بیمارستان‌ها نیاز دارند.</translation></message>
<message><source>The headers %1 each mean '%2'. Rename all but one.</source><extracomment>%1 names, %2 name</extracomment><translation>سرستون‌های %1 همگی به معنای «%2» هستند. نام همه را جز یکی تغییر دهید.</translation></message>
<message><source>The headers are %1.</source><extracomment>%1 names</extracomment><translation>سرستون‌ها عبارت‌اند از %1.</translation></message>
<message><source>The id of a transfer point or hospital.</source><translation>شناسه یک نقطه انتقال یا بیمارستان.</translation></message>
<message><source>The id of an area, transfer point or base.</source><translation>شناسه یک ناحیه، نقطه انتقال یا پایگاه.</translation></message>
<message><source>The id of one that these zones worsen. Empty: a new scenario.</source><translation>شناسه سناریویی که این پهنه‌ها آن را وخیم‌تر می‌کنند. خالی: سناریوی جدید.</translation></message>
<message><source>The id of the one to copy, rename, weigh or delete.</source><translation>شناسه سناریوی موردنظر برای رونوشت، تغییر نام، وزن‌دهی یا حذف.</translation></message>
<message><source>The injured who need care.</source><translation>آسیب‌دیدگانی که به مراقبت نیاز دارند.</translation></message>
<message><source>The intensity formula is meant for magnitudes of about 5 to 8. Prefer a ShakeMap.</source><translation>رابطه شدت برای بزرگای حدود 5 تا 8 است. بهتر است از ShakeMap استفاده کنید.</translation></message>
<message><source>The land from which a site can be reached in a given time.</source><translation>پهنه‌ای که از آن می‌توان در زمانی معین به یک محل رسید.</translation></message>
<message><source>The largest shares unserved are in %1.</source><extracomment>%1 words</extracomment><translation>بیشترین سهم رسیدگی‌نشده در %1 است.</translation></message>
<message><source>The latest plan is "%1". Choose another to compare it with.</source><extracomment>%1 name</extracomment><translation>آخرین طرح «%1» است. طرح دیگری برای مقایسه با آن انتخاب کنید.</translation></message>
<message><source>The least shortage was not found within the time limit. Allow more time.</source><translation>کمترین کمبود در سقف زمان یافت نشد. زمان بیشتری بدهید.</translation></message>
<message><source>The least to add, and where, to serve everyone in every scenario.</source><translation>کمترین مقداری که باید افزود، و محل آن، تا در هر سناریو به همه رسیدگی شود.</translation></message>
<message><source>The lightly injured, who are treated at the transfer point.</source><translation>مصدومان جزئی، که در نقطه انتقال درمان می‌شوند.</translation></message>
<message><source>The limits cannot all hold, and raising any one is not enough.</source><translation>محدودیت‌ها با هم برقرار نمی‌شوند و افزایش هیچ‌یک به تنهایی کافی نیست.</translation></message>
<message><source>The limits to draw, with commas.</source><translation>مرزهایی که ترسیم می‌شود، جداشده با ویرگول.</translation></message>
<message><source>The lines join places directly, and do not follow streets.</source><translation>خط‌ها مکان‌ها را مستقیم به هم وصل می‌کنند و از خیابان‌ها پیروی نمی‌کنند.</translation></message>
<message><source>The logo is a damaged picture. Choose another in the report settings.</source><translation>تصویر نشان آسیب دیده است. در تنظیمات گزارش تصویر دیگری انتخاب کنید.</translation></message>
<message><source>The longest travel time is that of any scenario.</source><translation>بیشترین زمان سفر، بیشترین مقدار در میان همه سناریوهاست.</translation></message>
<message><source>The low and high casualties are this many times fewer and more.</source><translation>حد پایین و بالای مصدومان این تعداد برابر کمتر و بیشتر است.</translation></message>
<message><source>The low and high casualties are those at this much less and more intensity.</source><translation>حد پایین و بالای مصدومان با شدتی به این اندازه کمتر و بیشتر محاسبه می‌شود.</translation></message>
<message><source>The map shows the scenario %1.</source><extracomment>%1 name</extracomment><translation>نقشه سناریوی %1 را نشان می‌دهد.</translation></message>
<message><source>The margin must be from 0 to 1,000 km, not %1.</source><extracomment>%1 number</extracomment><translation>حاشیه باید از 0 تا 1,000 کیلومتر باشد، نه %1.</translation></message>
<message><source>The mean trip is longest from %1.</source><extracomment>%1 words</extracomment><translation>بیشترین میانگین زمان سفر از %1 است.</translation></message>
<message><source>The method of a Pareto set is "epsilon" or "weights".</source><translation>روش مجموعه پارتو «epsilon» یا «weights» است.</translation></message>
<message><source>The minutes along the roads between two kinds of place, for Excel or CSV.</source><translation>زمان سفر از راه‌ها میان دو نوع مکان، به دقیقه، برای اکسل یا CSV.</translation></message>
<message><source>The moderately injured, who go to a relief center.</source><translation>مصدومان متوسط، که به مرکز امداد می‌روند.</translation></message>
<message><source>The most casualties of one triage class that a hospital or relief center can hold.</source><translation>بیشترین مصدومان یک رده تریاژ که یک بیمارستان یا مرکز امداد جا می‌دهد.</translation></message>
<message><source>The most for stock, before the disaster.</source><translation>بیشینه مقدار برای ذخیره، پیش از حادثه.</translation></message>
<message><source>The most in each period after the disaster.</source><translation>بیشینه مقدار در هر دوره پس از حادثه.</translation></message>
<message><source>The most that depots may spend on goods after the disaster. Empty: no limit.</source><translation>بیشترین مبلغی که انبارها پس از حادثه می‌توانند صرف کالا کنند. خالی: بدون سقف.</translation></message>
<message><source>The most to call.</source><translation>بیشترین تعداد قابل فراخوانی.</translation></message>
<message><source>The most to spend before the disaster, on sites and stock. Empty: no limit.</source><translation>بیشترین هزینه پیش از حادثه، برای محل‌ها و ذخیره. خالی: بدون سقف.</translation></message>
<message><source>The most worth spending to avoid one point of shortage.</source><translation>بیشترین مبلغی که پرهیز از یک امتیاز کمبود می‌ارزد.</translation></message>
<message><source>The neighbourhoods where people live and are hurt.</source><translation>محله‌هایی که مردم در آن‌ها زندگی می‌کنند و آسیب می‌بینند.</translation></message>
<message><source>The new id. Empty: the next free one, or unchanged.</source><translation>شناسه جدید. خالی: نخستین شناسه آزاد، یا بدون تغییر.</translation></message>
<message><source>The new name.</source><translation>نام جدید.</translation></message>
<message><source>The number of sites cannot vary while the plan's sites are kept.</source><translation>وقتی محل‌های طرح حفظ می‌شوند، تعداد محل‌ها نمی‌تواند تغییر کند.</translation></message>
<message><source>The objective is a risk-weighted score, in which bad scenarios count for more. The key figures say what happens on average.</source><translation>مقدار هدف امتیازی با وزن ریسک است که در آن سناریوهای بد وزن بیشتری دارند. ارقام کلیدی نشان می‌دهند به‌طور میانگین چه رخ می‌دهد.</translation></message>
<message><source>The office has no current %1, so the plan's stand in.</source><extracomment>%1 words</extracomment><translation>اداره اکنون %1 ندارد، پس محل‌های طرح به جای آن‌ها به کار می‌رود.</translation></message>
<message><source>The office's current sites</source><translation>محل‌های کنونی اداره</translation></message>
<message><source>The office's own times, used instead of the roads. A missing pair is unreachable.</source><translation>زمان‌های خود اداره، که به جای راه‌ها به کار می‌رود. جفتی که نیامده باشد دسترس‌ناپذیر است.</translation></message>
<message><source>The office, paper and language of reports, and what the dispatch sheets show.</source><translation>اداره، کاغذ و زبان گزارش‌ها، و محتوای برگه‌های اعزام.</translation></message>
<message><source>The one that fits</source><translation>هر کدام که سازگار است</translation></message>
<message><source>The other classes are treated where they are.</source><translation>رده‌های دیگر در همان جا درمان می‌شوند.</translation></message>
<message><source>The other sites take over as far as they can, and none opens instead.</source><translation>محل‌های دیگر تا جایی که بتوانند کار را بر عهده می‌گیرند و محلی به‌جای آن فعال نمی‌شود.</translation></message>
<message><source>The outline of %1 is incomplete and could not be measured (%2).</source><extracomment>%1 words, %2 names</extracomment><translation>مرز %1 ناقص است و اندازه‌گیری نشد (%2).</translation></message>
<message><source>The people of each area, which is given by its id or its name.</source><translation>جمعیت هر ناحیه، که با شناسه یا نام مشخص می‌شود.</translation></message>
<message><source>The periods are added up.</source><translation>دوره‌ها با هم جمع شده‌اند.</translation></message>
<message><source>The periods' casualty shares sum to %1, and were scaled to 1.</source><extracomment>%1 number</extracomment><translation>جمع سهم مصدومان دوره‌ها %1 بود و به 1 مقیاس شد.</translation></message>
<message><source>The places where trips end.</source><translation>مکان‌هایی که سفرها به آن‌ها ختم می‌شود.</translation></message>
<message><source>The places where trips start.</source><translation>مکان‌هایی که سفرها از آن‌ها آغاز می‌شود.</translation></message>
<message><source>The plan already serves everyone, so no extra capacity is needed.</source><translation>طرح هم‌اکنون به همه رسیدگی می‌کند، پس ظرفیت اضافی لازم نیست.</translation></message>
<message><source>The plan does not open it.</source><translation>طرح آن را فعال نمی‌کند.</translation></message>
<message><source>The plan failed its check and was discarded: %1.</source><extracomment>%1 words</extracomment><translation>طرح در بررسی رد و کنار گذاشته شد: %1.</translation></message>
<message><source>The plan has no scenario %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1 در طرح نیست.</translation></message>
<message><source>The plan is a fuzzy compromise. Here its sites serve as many as they can.</source><translation>طرح یک مصالحه فازی است. در اینجا محل‌های آن به بیشترین تعداد ممکن رسیدگی می‌کنند.</translation></message>
<message><source>The plan is out of date. Solve again.</source><translation>طرح به‌روز نیست. دوباره حل کنید.</translation></message>
<message><source>The plan leaves nobody unserved and nothing short.</source><translation>در این طرح به همه رسیدگی می‌شود و کمبودی نیست.</translation></message>
<message><source>The plan shown</source><translation>طرح نمایش‌داده‌شده</translation></message>
<message><source>The plan shown answers another question: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>طرح نمایش‌داده‌شده به پرسش دیگری پاسخ می‌دهد: %1.</translation></message>
<message><source>The plan's flows could not be made whole within its limits.</source><translation>جریان‌های طرح را نمی‌شد در چارچوب محدودیت‌ها به عدد صحیح تبدیل کرد.</translation></message>
<message><source>The plan's model has no site %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>محل %1 در مدل این طرح نیست.</translation></message>
<message><source>The plan's sites are kept at every value, and each status is that of the routing alone.</source><translation>محل‌های طرح در همه مقدارها ثابت است و هر وضعیت تنها به مسیریابی مربوط است.</translation></message>
<message><source>The plan's sites are kept, and each status is that of the routing alone.</source><translation>محل‌های طرح ثابت است و هر وضعیت تنها به مسیریابی مربوط است.</translation></message>
<message><source>The plan's sites stay as they are, and each disaster is routed as well as it can be, with full knowledge of it. A real response would do worse.</source><translation>محل‌های طرح ثابت می‌مانند و هر حادثه با آگاهی کامل و به بهترین شکل مسیریابی می‌شود. عملکرد واقعی بدتر از این خواهد بود.</translation></message>
<message><source>The plans</source><translation>طرح‌ها</translation></message>
<message><source>The plans answer different questions, so only their figures are compared.</source><translation>طرح‌ها به پرسش‌های متفاوتی پاسخ می‌دهند، پس تنها ارقامشان مقایسه می‌شود.</translation></message>
<message><source>The plans were made with different settings: %1.</source><extracomment>%1 words</extracomment><translation>طرح‌ها با تنظیمات متفاوت تهیه شده‌اند: %1.</translation></message>
<message><source>The plugin %1 was not loaded (%2: %3).</source><extracomment>%1 words, %2 words, %3 words</extracomment><translatorcomment>%1 name, %2 name, %3 name</translatorcomment><translation>افزونه %1 بارگذاری نشد (%2: %3).</translation></message>
<message><source>The polygons that outline the city.</source><translation>چندضلعی‌هایی که مرز شهر را نشان می‌دهند.</translation></message>
<message><source>The population grid has no 'population' column.</source><translation>شبکه جمعیت ستون «population» ندارد.</translation></message>
<message><source>The population grid holds nobody.</source><translation>شبکه جمعیت هیچ جمعیتی ندارد.</translation></message>
<message><source>The population grid, row %1: %2 must be a number, 0 or more.</source><extracomment>%1 names, %2 name</extracomment><translation>شبکه جمعیت، ردیف %1: %2 باید عددی برابر 0 یا بیشتر باشد.</translation></message>
<message><source>The population grid, row %1: no position is given.</source><extracomment>%1 names</extracomment><translation>شبکه جمعیت، ردیف %1: موقعیت داده نشده است.</translation></message>
<message><source>The population must be a whole number above 0, not %1.</source><extracomment>%1 number</extracomment><translation>جمعیت باید عددی صحیح و بیش از 0 باشد، نه %1.</translation></message>
<message><source>The probabilities are now %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>احتمال‌ها اکنون چنین است: %1.</translation></message>
<message><source>The probability of scenario %1 must be 0 or more.</source><extracomment>%1 name</extracomment><translation>احتمال سناریوی %1 باید 0 یا بیشتر باشد.</translation></message>
<message><source>The problem is too large for this computer's memory.</source><translation>مسئله برای حافظه این رایانه بیش از حد بزرگ است.</translation></message>
<message><source>The program that searches for the plan.</source><translation>برنامه‌ای که طرح را جست‌وجو می‌کند.</translation></message>
<message><source>The project has changed since the plan was made. This uses the plan's settings with the tables as they are now. Solve again first, unless that is what you want.</source><translation>پروژه پس از تهیه طرح تغییر کرده است. این تحلیل تنظیمات طرح را با جدول‌های کنونی به کار می‌برد. اگر منظورتان این نیست، نخست دوباره حل کنید.</translation></message>
<message><source>The project has changed since this plan was made, so its model cannot be stated again. Solve again, then export.</source><translation>پروژه پس از تهیه این طرح تغییر کرده است و مدل آن را نمی‌توان دوباره نوشت. دوباره حل کنید و سپس خروجی بگیرید.</translation></message>
<message><source>The project has changed since this plan was made. Solve again to bring it up to date.</source><translation>پروژه پس از تهیه این طرح تغییر کرده است. برای به‌روز شدن طرح، دوباره حل کنید.</translation></message>
<message><source>The project has changed since. Run the analysis again.</source><translation>پروژه از آن پس تغییر کرده است. تحلیل را دوباره اجرا کنید.</translation></message>
<message><source>The project has no %1.</source><extracomment>%1 words</extracomment><translation>جدول %1 در پروژه خالی است.</translation></message>
<message><source>The project has no OpenStreetMap amenities to go by. They come with roads from an OSM file or a download, if that holds any.</source><translation>پروژه اماکن OpenStreetMap را ندارد. این اماکن، در صورت وجود، همراه راه‌ها از پرونده OSM یا دریافت اینترنتی می‌آیند.</translation></message>
<message><source>The project has no areas to join the population to. Add them first.</source><translation>پروژه ناحیه‌ای ندارد که جمعیت به آن پیوند بخورد. نخست ناحیه‌ها را بیفزایید.</translation></message>
<message><source>The project has no roads, so no street or bridge is closed.</source><translation>پروژه شبکه راه ندارد، پس هیچ خیابان یا پلی بسته نشده است.</translation></message>
<message><source>The project has no scenarios.</source><translation>پروژه سناریویی ندارد.</translation></message>
<message><source>The project has no site damage and no closed road to vary.</source><translation>پروژه نه آسیب محل دارد و نه راه مسدود که بتوان تغییر داد.</translation></message>
<message><source>The project holds %1.</source><extracomment>%1 words</extracomment><translation>محتوای پروژه: %1.</translation></message>
<message><source>The project names no data source.</source><translation>در پروژه منبع داده‌ای ذکر نشده است.</translation></message>
<message><source>The project needs a boundary or roads first.</source><translation>پروژه نخست به محدوده یا راه‌ها نیاز دارد.</translation></message>
<message><source>The project needs both roads and a boundary for this.</source><translation>برای این کار، پروژه هم به راه‌ها و هم به محدوده نیاز دارد.</translation></message>
<message><source>The red, yellow and green shares must sum to 1, not %1</source><extracomment>%1 number</extracomment><translation>جمع سهم‌های قرمز، زرد و سبز باید 1 باشد، نه %1</translation></message>
<message><source>The report settings ask for the scenario "%1", which this plan does not have. Choose from: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>در تنظیمات گزارش سناریوی «%1» خواسته شده است که در این طرح نیست. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>The required sites alone exceed %1 of %2 by %3.</source><extracomment>%1 words, %2 number, %3 number</extracomment><translation>محل‌های الزامی به تنهایی %3 از %1 (%2) فراتر می‌روند.</translation></message>
<message><source>The required sites exceed the limit of %1 by %2: %3.</source><extracomment>%1 words, %2 number, %3 words</extracomment><translatorcomment>%3 names</translatorcomment><translation>محل‌های الزامی %2 مورد از سقف %1 بیشترند: %3.</translation></message>
<message><source>The road layer</source><translation>لایه راه‌ها</translation></message>
<message><source>The roads form %1 separate networks, with no way there and back between them. The longest two have %2 and %3 km of road.</source><extracomment>%1 number, %2 words, %3 name</extracomment><translatorcomment>%1 number, %2 number, %3 number</translatorcomment><translation>راه‌ها %1 شبکه جدا می‌سازند که میانشان مسیر رفت و برگشت نیست. دو شبکه بلندتر %2 و %3 کیلومتر راه دارند.</translation></message>
<message><source>The rows left out are named in the project's caveat, which every result shows.</source><translation>ردیف‌های کنارگذاشته‌شده در تذکر پروژه نام برده می‌شوند که کنار همه نتایج می‌آید.</translation></message>
<message><source>The rows of the file</source><translation>ردیف‌های پرونده</translation></message>
<message><source>The rules of "%1" allow no more</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>قواعد «%1» بیش از این اجازه نمی‌دهد</translation></message>
<message><source>The same plan, as data.</source><translation>همان طرح، به صورت داده.</translation></message>
<message><source>The same scale. A site's column building_class wins.</source><translation>با همان مقیاس. ستون building_class هر محل مقدم است.</translation></message>
<message><source>The same seed closes the same streets and bridges.</source><translation>بذر یکسان، خیابان‌ها و پل‌های یکسانی را می‌بندد.</translation></message>
<message><source>The same seed draws the same disasters.</source><translation>بذر یکسان، حادثه‌های یکسان می‌سازد.</translation></message>
<message><source>The scenario %1 was not generated from an earthquake.</source><extracomment>%1 name</extracomment><translation>سناریوی %1 از یک زلزله ساخته نشده است.</translation></message>
<message><source>The scenario's casualties, damage and closures are made afresh, without your own changes to them or any hazard zones. Undo brings those back.</source><translation>مصدومان، آسیب‌ها و انسدادهای سناریو از نو ساخته می‌شوند، بدون تغییرات شما و بدون پهنه‌های خطر. واگرد آن‌ها را برمی‌گرداند.</translation></message>
<message><source>The scenario's hazard zones are gone. Import them again to add them back.</source><translation>پهنه‌های خطر این سناریو حذف شدند. برای بازگرداندن، دوباره آن‌ها را وارد کنید.</translation></message>
<message><source>The scenarios' probabilities sum to %1, and were scaled to 1.</source><extracomment>%1 number</extracomment><translation>جمع احتمال سناریوها %1 بود و به 1 مقیاس شد.</translation></message>
<message><source>The search</source><translation>جست‌وجو</translation></message>
<message><source>The search ended before every limit was tried as a cause of shortage.</source><translation>جست‌وجو پیش از آزمودن همه محدودیت‌ها به عنوان علت کمبود پایان یافت.</translation></message>
<message><source>The search stopped before it found a plan. Allow it more time.</source><translation>جست‌وجو پیش از یافتن طرح متوقف شد. زمان بیشتری به آن بدهید.</translation></message>
<message><source>The search stops here, with the best plan so far.</source><translation>جست‌وجو در این زمان، با بهترین طرح یافت‌شده، متوقف می‌شود.</translation></message>
<message><source>The search stops once no plan can be better by more than this share: 0.01 is 1%.</source><translation>جست‌وجو وقتی متوقف می‌شود که هیچ طرحی نتواند بیش از این سهم بهتر باشد: 0.01 یعنی 1 درصد.</translation></message>
<message><source>The seed is %1.</source><extracomment>%1 words</extracomment><translation>بذر تصادفی %1 است.</translation></message>
<message><source>The setting %1</source><extracomment>%1 name</extracomment><translation>تنظیم %1</translation></message>
<message><source>The severely injured, who need a hospital.</source><translation>مصدومان شدید، که به بیمارستان نیاز دارند.</translation></message>
<message><source>The shaking is strongest in %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>شدیدترین لرزش در %1 است.</translation></message>
<message><source>The shaking that closes half of them: 0.45 for conventional multi-span concrete, 1.1 with seismic design, 1.2 unclassified.</source><translation>لرزشی که نیمی از آن‌ها را می‌بندد: 0.45 برای پل بتنی چنددهانه معمولی، 1.1 با طراحی لرزه‌ای و 1.2 برای رده‌بندی‌نشده.</translation></message>
<message><source>The share of casualties who are %1, where the casualties table does not say.</source><extracomment>%1 words</extracomment><translation>سهم مصدومان %1، هر جا که جدول مصدومان مشخص نکرده باشد.</translation></message>
<message><source>The share of its capacity that a site loses in a scenario.</source><translation>سهمی از ظرفیت که یک محل در یک سناریو از دست می‌دهد.</translation></message>
<message><source>The share of the casualties who need a hospital: 0.15 is 15%.</source><translation>سهم مصدومانی که به بیمارستان نیاز دارند: 0.15 یعنی 15 درصد.</translation></message>
<message><source>The share of the population that is hurt, for areas whose casualties are empty: 0.02 is 2%.</source><translation>سهم مصدومان از جمعیت، برای ناحیه‌هایی که شمار مصدومانشان خالی است: 0.02 یعنی 2 درصد.</translation></message>
<message><source>The share of uninjured people and of families who need goods.</source><translation>سهم افراد سالم و خانوارهایی که به کالا نیاز دارند.</translation></message>
<message><source>The share of yellows who must go on to a hospital.</source><translation>سهم مصدومان زردی که باید به بیمارستان اعزام شوند.</translation></message>
<message><source>The sheet or layer to read. By default, the one named like the table.</source><translation>کاربرگ یا لایه‌ای که خوانده می‌شود. پیش‌فرض: آن که هم‌نام جدول است.</translation></message>
<message><source>The site's table, where ids repeat across tables.</source><translation>جدول محل، وقتی شناسه‌ها در چند جدول تکرار شوند.</translation></message>
<message><source>The sites to measure to.</source><translation>محل‌هایی که زمان تا آن‌ها سنجیده می‌شود.</translation></message>
<message><source>The sites were kept from an earlier plan, and only the routing is the best possible. Other sites may do better: solve again to choose them afresh.</source><translation>محل‌ها از طرحی پیشین نگه داشته شده‌اند و تنها مسیریابی بهینه است. شاید محل‌های دیگر بهتر باشند: برای انتخاب تازه آن‌ها دوباره حل کنید.</translation></message>
<message><source>The sites were kept from an earlier plan, and time ran out before the routing was proven best.</source><translation>محل‌ها از طرحی پیشین نگه داشته شده‌اند و پیش از اثبات بهینگی مسیریابی، زمان به پایان رسید.</translation></message>
<message><source>The size of the pages.</source><translation>اندازه صفحه‌ها.</translation></message>
<message><source>The sizes in which any depot can be built.</source><translation>اندازه‌هایی که هر انبار را می‌توان با آن‌ها ساخت.</translation></message>
<message><source>The soil changes it by %1.</source><extracomment>%1 number</extracomment><translation>خاک آن را به اندازه %1 تغییر می‌دهد.</translation></message>
<message><source>The spread between scenarios needs at least two scenarios.</source><translation>پراکندگی میان سناریوها دست‌کم به دو سناریو نیاز دارد.</translation></message>
<message><source>The table "%1" has no column "capacity". Turn capacitated off.</source><extracomment>%1 words</extracomment><translation>جدول «%1» ستون «capacity» ندارد. «رعایت ظرفیت‌ها» را خاموش کنید.</translation></message>
<message><source>The tables of sites that shaking does not damage, with commas.</source><translation>جدول‌های محل‌هایی که لرزش به آن‌ها آسیب نمی‌زند، جداشده با ویرگول.</translation></message>
<message><source>The tables show the scenario %1.</source><extracomment>%1 name</extracomment><translation>جدول‌ها سناریوی %1 را نشان می‌دهند.</translation></message>
<message><source>The text and the table are in order of gravity, in which urgent cases count for more. The chart counts everyone alike, so its order differs.</source><translation>متن و جدول به ترتیب وخامت‌اند و در آن موارد فوری وزن بیشتری دارند. نمودار همه را یکسان می‌شمارد، پس ترتیبش فرق دارد.</translation></message>
<message><source>The tiles of %1 are not pictures. Choose a file of PNG or JPEG tiles: vector tiles cannot be shown.</source><extracomment>%1 name</extracomment><translation>کاشی‌های %1 تصویر نیستند. پرونده‌ای با کاشی‌های PNG یا JPEG انتخاب کنید؛ کاشی برداری نمایش داده نمی‌شود.</translation></message>
<message><source>The time limit stopped some of the searches, so better plans may exist.</source><translation>سقف زمان برخی جست‌وجوها را متوقف کرد، پس شاید طرح‌های بهتری وجود داشته باشد.</translation></message>
<message><source>The time limit stopped some of these searches, so the differences below may be wrong. Allow more time before acting on them.</source><translation>سقف زمان برخی از این جست‌وجوها را متوقف کرد، پس اختلاف‌های زیر ممکن است نادرست باشد. پیش از اقدام بر پایه آن‌ها، زمان بیشتری بدهید.</translation></message>
<message><source>The travel profile can use none of the %1. Check their road classes and access tags.</source><extracomment>%1 words</extracomment><translation>این شیوه سفر از هیچ‌یک از %1 نمی‌تواند استفاده کند. رده و برچسب‌های دسترسی آن‌ها را بررسی کنید.</translation></message>
<message><source>The travel profile now plans for traffic by day, in place of empty streets.</source><translation>این شیوه سفر اکنون به جای خیابان‌های خالی، ترافیک روز را در نظر می‌گیرد.</translation></message>
<message><source>The travel profile now plans for traffic by night, in place of empty streets.</source><translation>این شیوه سفر اکنون به جای خیابان‌های خالی، ترافیک شب را در نظر می‌گیرد.</translation></message>
<message><source>The travel profile that made these trips.</source><translation>شیوه سفری که این سفرها با آن انجام شده است.</translation></message>
<message><source>The travel times from %1 to %2 are missing.</source><extracomment>%1 words, %2 words</extracomment><translation>زمان‌های سفر از %1 به %2 موجود نیست.</translation></message>
<message><source>The travel-times table has no time for %1 of %2 trips from %3 to %4; they count as unreachable.</source><extracomment>%1 number, %2 number, %3 words, %4 words</extracomment><translation>جدول زمان‌های سفر برای %1 از %2 سفر از %3 به %4 زمانی ندارد؛ این سفرها دسترس‌ناپذیر به شمار می‌آیند.</translation></message>
<message><source>The travel-times table names places that the project does not have: %1. Their rows are not used.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>در جدول زمان‌های سفر مکان‌هایی آمده که در پروژه نیست: %1. ردیف‌های آن‌ها به کار نمی‌رود.</translation></message>
<message><source>The types of vehicle that carry casualties and goods.</source><translation>انواع وسایل نقلیه که مصدوم و کالا حمل می‌کنند.</translation></message>
<message><source>The values of an access tag that keep this traveller out.</source><translation>مقدارهایی از برچسب دسترسی که عبور این وسیله را ممنوع می‌کند.</translation></message>
<message><source>The whole plan, as data.</source><translation>کل طرح، به صورت داده.</translation></message>
<message><source>The worst of them, %1, leaves %2 unserved.</source><extracomment>%1 name, %2 words</extracomment><translation>در بدترین آن‌ها، %1، به %2 رسیدگی نمی‌شود.</translation></message>
<message><source>The worst scenarios come first.</source><translation>بدترین سناریوها نخست آمده‌اند.</translation></message>
<message><source>Their figures can be edited together in their table.</source><translation>ارقام آن‌ها را می‌توان یک‌جا در جدولشان ویرایش کرد.</translation></message>
<message><source>Their ids, with commas. Empty: the required ones.</source><translation>شناسه‌های آن‌ها، جداشده با ویرگول. خالی: محل‌های الزامی.</translation></message>
<message><source>Their ids, with commas. Empty: those open in the plan, or else all.</source><translation>شناسه‌های آن‌ها، جداشده با ویرگول. خالی: محل‌های فعال طرح، وگرنه همه.</translation></message>
<message><source>There are no roads, so times are straight-line estimates.</source><translation>شبکه راه وجود ندارد، پس زمان‌ها از فاصله مستقیم برآورد می‌شود.</translation></message>
<message><source>There are no scenarios, so plans use the casualties given for the areas.</source><translation>سناریویی وجود ندارد، پس طرح‌ها از مصدومان ثبت‌شده برای ناحیه‌ها استفاده می‌کنند.</translation></message>
<message><source>There is a plan called %1. Replace it?</source><extracomment>%1 name</extracomment><translation>طرحی با نام %1 وجود دارد. جایگزین شود؟</translation></message>
<message><source>There is already a scenario %1. Choose another id.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1 از پیش وجود دارد. شناسه دیگری انتخاب کنید.</translation></message>
<message><source>There is no %1 "%2". Choose from: %3.</source><extracomment>%1 words, %2 name, %3 words</extracomment><translatorcomment>%3 names</translatorcomment><translation>%1 با شناسه «%2» وجود ندارد. یکی از این‌ها را انتخاب کنید: %3.</translation></message>
<message><source>There is no %1 %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>%1 با شناسه %2 وجود ندارد.</translation></message>
<message><source>There is no %1 on the road network of %2: %3.</source><extracomment>%1 words, %2 words, %3 names</extracomment><translation>در شبکه راهِ %2 هیچ %1 نیست: %3.</translation></message>
<message><source>There is no capacity "%1". Choose from: %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>ظرفیت «%1» وجود ندارد. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>There is no capacity to vary at %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>در %1 ظرفیتی برای تغییر وجود ندارد.</translation></message>
<message><source>There is no capacity to vary: the model's sites of that kind have none.</source><translation>ظرفیتی برای تغییر وجود ندارد: این نوع محل در مدل ظرفیتی ندارد.</translation></message>
<message><source>There is no example "%1". Choose from: %2.</source><extracomment>%1 name, %2 names</extracomment><translatorcomment>%2 names</translatorcomment><translation>نمونه «%1» وجود ندارد. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>There is no numeric setting "%1". Choose from: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>تنظیم عددی «%1» وجود ندارد. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>There is no plan "%1". Choose from: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>طرح «%1» وجود ندارد. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>There is no plan at %1. %2</source><extracomment>%1 words, %2 words</extracomment><translation>در %1 طرحی وجود ندارد. %2</translation></message>
<message><source>There is no plan to start from.</source><translation>طرحی برای آغاز کار وجود ندارد.</translation></message>
<message><source>There is no scenario "%1". Choose from: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>سناریوی «%1» وجود ندارد. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>There is no scenario %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>سناریوی %1 وجود ندارد.</translation></message>
<message><source>There is no setting "%1" for %2. Choose from: %3.</source><extracomment>%1 name, %2 words, %3 words</extracomment><translatorcomment>%3 names</translatorcomment><translation>تنظیم «%1» برای %2 وجود ندارد. یکی از این‌ها را انتخاب کنید: %3.</translation></message>
<message><source>There is no setting "%1" for %2. Did you mean %3?</source><extracomment>%1 name, %2 words, %3 words</extracomment><translatorcomment>%3 name</translatorcomment><translation>تنظیم «%1» برای %2 وجود ندارد. آیا منظورتان %3 است؟</translation></message>
<message><source>There is no setting "%1". Choose from: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>تنظیم «%1» وجود ندارد. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>There is no setting "%1". Did you mean %2?</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 name</translatorcomment><translation>تنظیم «%1» وجود ندارد. آیا منظورتان %2 است؟</translation></message>
<message><source>There is no table "%1". Choose from: %2.</source><extracomment>%1 name, %2 words</extracomment><translatorcomment>%2 names</translatorcomment><translation>جدول «%1» وجود ندارد. یکی از این‌ها را انتخاب کنید: %2.</translation></message>
<message><source>There is no trade-off: one plan is the best in %1 and %2.</source><extracomment>%1 words, %2 words</extracomment><translation>موازنه‌ای در کار نیست: یک طرح هم در %1 و هم در %2 بهترین است.</translation></message>
<message><source>There is nothing to add here.</source><translation>اینجا چیزی برای افزودن نیست.</translation></message>
<message><source>These are the office's current sites, and only the routing is the best possible.</source><translation>این‌ها محل‌های کنونی اداره‌اند و تنها مسیریابی بهینه است.</translation></message>
<message><source>These corners lie on one line, and enclose nothing.</source><translation>این گوشه‌ها روی یک خط‌اند و سطحی را در بر نمی‌گیرند.</translation></message>
<message><source>These figures are for all its %1 arrivals, whatever their area.</source><extracomment>%1 words</extracomment><translation>این ارقام برای همه %1 نفر ورودی آن است، از هر ناحیه‌ای که باشند.</translation></message>
<message><source>These sites cannot meet the limits that are set. Solve again.</source><translation>این محل‌ها محدودیت‌های تعیین‌شده را برآورده نمی‌کنند. دوباره حل کنید.</translation></message>
<message><source>These values are defined on averages, so the plans here minimise the average.</source><translation>این مقدارها بر پایه میانگین تعریف می‌شوند، پس طرح‌ها در اینجا میانگین را کمینه می‌کنند.</translation></message>
<message><source>Theta</source><translation>تتا</translation></message>
<message><source>They are scaled to sum to 1, so 60, 30 and 10 do as well as 0.6, 0.3 and 0.1.</source><translation>مقدارها چنان مقیاس می‌شوند که جمعشان 1 شود؛ پس 60، 30 و 10 همان 0.6، 0.3 و 0.1 است.</translation></message>
<message><source>This cannot be imported yet.</source><translation>هنوز نمی‌توان این را وارد کرد.</translation></message>
<message><source>This does not apply: "%1" has no %2.</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>کاربرد ندارد: «%1» دارای %2 نیست.</translation></message>
<message><source>This does not apply: "%1" has one objective.</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>کاربرد ندارد: «%1» تنها یک هدف دارد.</translation></message>
<message><source>This does not apply: "%1" uses no scenarios.</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>کاربرد ندارد: «%1» از سناریو استفاده نمی‌کند.</translation></message>
<message><source>This does not apply: no capacity limits this plan of "%1".</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>کاربرد ندارد: هیچ ظرفیتی این طرحِ «%1» را محدود نمی‌کند.</translation></message>
<message><source>This does not apply: the travel times do not come from roads.</source><translation>کاربرد ندارد: زمان‌های سفر از شبکه راه به دست نیامده است.</translation></message>
<message><source>This does not apply: this plan of "%1" moves nobody.</source><extracomment>%1 words</extracomment><translatorcomment>%1 words</translatorcomment><translation>کاربرد ندارد: این طرحِ «%1» کسی را جابه‌جا نمی‌کند.</translation></message>
<message><source>This file holds</source><translation>محتوای این پرونده</translation></message>
<message><source>This is the %1 case: every intensity is shifted by %2.</source><extracomment>%1 words, %2 number</extracomment><translation>این حالت %1 است: همه شدت‌ها به اندازه %2 جابه‌جا شده است.</translation></message>
<message><source>This is the start of %1 rows and %2 columns. Export the analysis to Excel for all of them.</source><extracomment>%1 number, %2 number</extracomment><translation>این بخشِ آغازین %1 ردیف و %2 ستون است. برای دیدن همه، از تحلیل خروجی اکسل بگیرید.</translation></message>
<message><source>This model supplies hospitals only: the needs in areas are left out.</source><translation>این مدل تنها بیمارستان‌ها را تأمین می‌کند: نیازهای ناحیه‌ها کنار گذاشته شده است.</translation></message>
<message><source>This needs a plan, and the project has none yet. Solve it first.</source><translation>این کار به طرح نیاز دارد و پروژه هنوز طرحی ندارد. نخست آن را حل کنید.</translation></message>
<message><source>This needs areas and a scenario. Make a scenario first.</source><translation>این کار به ناحیه‌ها و یک سناریو نیاز دارد. نخست سناریویی بسازید.</translation></message>
<message><source>This needs at least two scenarios with a probability above 0.</source><translation>این کار دست‌کم به دو سناریو با احتمال بیش از 0 نیاز دارد.</translation></message>
<message><source>This needs roads, and the project has none. Import them first.</source><translation>این کار به شبکه راه نیاز دارد و پروژه آن را ندارد. نخست راه‌ها را وارد کنید.</translation></message>
<message><source>This place covers %1 km² with its margin, and a download may cover %2. Choose a smaller place, or use an OSM file.</source><extracomment>%1 number, %2 number</extracomment><translation>این مکان با حاشیه‌اش %1 کیلومتر مربع است و سقف هر دریافت %2 است. مکان کوچک‌تری انتخاب کنید یا از پرونده OSM استفاده کنید.</translation></message>
<message><source>This plan ignores capacities, and sends more than there is room for to %1. Turn on "Keep to capacities" (capacitated) to respect them.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>این طرح ظرفیت‌ها را نادیده می‌گیرد و به %1 بیش از گنجایش اعزام می‌کند. برای رعایت آن‌ها، «رعایت ظرفیت‌ها» (capacitated) را روشن کنید.</translation></message>
<message><source>This plan ignores capacities. Turn on "Keep to capacities" first.</source><translation>این طرح ظرفیت‌ها را نادیده می‌گیرد. نخست «رعایت ظرفیت‌ها» را روشن کنید.</translation></message>
<message><source>This plan moves no people, so none can go to the nearest site.</source><translation>این طرح کسی را جابه‌جا نمی‌کند، پس کسی به نزدیک‌ترین محل نمی‌رود.</translation></message>
<message><source>This project is also open in another window. If that one saves, you will be asked before anything is overwritten.</source><translation>این پروژه در پنجره دیگری هم باز است. اگر آن پنجره ذخیره کند، پیش از هر بازنویسی از شما پرسیده می‌شود.</translation></message>
<message><source>This scenario has no recorded assumptions.</source><translation>برای این سناریو فرضی ثبت نشده است.</translation></message>
<message><source>This site is idle in the scenario %1, so the sheet shows the one in which it has most routes.</source><extracomment>%1 name</extracomment><translation>این محل در سناریوی %1 بی‌استفاده است، پس برگه سناریویی را نشان می‌دهد که در آن بیشترین مسیرها را دارد.</translation></message>
<message><source>This travel profile may not use %1 of %2, by their class or access tags.</source><extracomment>%1 number, %2 words</extracomment><translation>این شیوه سفر، به دلیل رده یا برچسب دسترسی، مجاز به استفاده از %1 از %2 نیست.</translation></message>
<message><source>Those that you save will be listed here.</source><translation>پروژه‌هایی که ذخیره کنید در اینجا فهرست می‌شوند.</translation></message>
<message><source>Time</source><translation>زمان</translation></message>
<message><source>Time (min)</source><translation>زمان (دقیقه)</translation></message>
<message><source>Time bands</source><translation>بازه‌های زمانی</translation></message>
<message><source>Time from every street</source><translation>زمان از هر خیابان</translation></message>
<message><source>Time limit</source><translation>سقف زمان</translation></message>
<message><source>Time of day</source><translation>زمان وقوع</translation></message>
<message><source>Time of departure</source><translation>ساعت حرکت</translation></message>
<message><source>Time ran out before a plan for the average disaster was found.</source><translation>پیش از یافتن طرحی برای حادثه میانگین، زمان به پایان رسید.</translation></message>
<message><source>Time ran out on the loss of %1, so it is not judged.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>در بررسی از دست رفتن %1 زمان به پایان رسید، پس ارزیابی نشد.</translation></message>
<message><source>Time ran out: less may do, but no less than %1.</source><extracomment>%1 words</extracomment><translation>زمان به پایان رسید: شاید مقدار کمتری کافی باشد، اما نه کمتر از %1.</translation></message>
<message><source>Time taken</source><translation>مدت سفر</translation></message>
<message><source>Time to cover</source><translation>مدت تحت پوشش</translation></message>
<message><source>Times are for empty streets. By day, real trips can take twice as long.</source><translation>زمان‌ها برای خیابان‌های خالی است. در روز، سفرهای واقعی ممکن است دو برابر طول بکشد.</translation></message>
<message><source>Times are for traffic by day.</source><translation>زمان‌ها برای ترافیک روز است.</translation></message>
<message><source>Times are for traffic by night.</source><translation>زمان‌ها برای ترافیک شب است.</translation></message>
<message><source>Times count only those who are served, so leaving people out can shorten them.</source><translation>زمان‌ها تنها افراد رسیدگی‌شده را در بر می‌گیرد، پس کنار گذاشتن افراد می‌تواند آن‌ها را کوتاه‌تر کند.</translation></message>
<message><source>Timing trips to %1</source><extracomment>%1 words</extracomment><translation>در حال محاسبه زمان سفر به %1</translation></message>
<message><source>Title</source><translation>عنوان</translation></message>
<message><source>Title and caveat</source><translation>عنوان و تذکر</translation></message>
<message><source>To</source><translation>مقصد</translation></message>
<message><source>To check in another solver.</source><translation>برای بررسی در حل‌کننده‌ای دیگر.</translation></message>
<message><source>To table</source><translation>جدول مقصد</translation></message>
<message><source>To: kind of place</source><translation>مقصد: نوع مکان</translation></message>
<message><source>To: name</source><translation>مقصد: نام</translation></message>
<message><source>Today</source><translation>اکنون</translation></message>
<message><source>Too few %1 at %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 در %2 کم است</translation></message>
<message><source>Too few %1 at transfer points</source><extracomment>%1 words</extracomment><translation>%1 در نقاط انتقال کم است</translation></message>
<message><source>Too few %1 may open (the limit is %2)</source><extracomment>%1 words, %2 words</extracomment><translation>سقف فعال‌سازی %1 پایین است (سقف: %2)</translation></message>
<message><source>Too few depots are a size larger</source><translation>تعداد انبارهایی که یک اندازه بزرگ‌ترند کم است</translation></message>
<message><source>Too few journeys may exceed the limit of %1 min</source><extracomment>%1 number</extracomment><translation>تعداد سفرهای مجاز به گذشتن از سقف %1 دقیقه کم است</translation></message>
<message><source>Too few kg CO₂ are allowed by the emissions cap</source><translation>سقف انتشار CO₂ (کیلوگرم) پایین است</translation></message>
<message><source>Too few of %1 can be contracted</source><extracomment>%1 name</extracomment><translation>تعداد %1 قابل قرارداد کم است</translation></message>
<message><source>Too few trips by %1</source><extracomment>%1 name</extracomment><translation>سفرهای %1 کم است</translation></message>
<message><source>Too few vehicles are contracted</source><translation>وسایل نقلیه قراردادی کم است</translation></message>
<message><source>Too few volunteers for %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>داوطلبان %1 کم است</translation></message>
<message><source>Too little budget</source><translation>بودجه کم است</translation></message>
<message><source>Too little is in stock</source><translation>ذخیره کم است</translation></message>
<message><source>Too little room for stock at %1 (m³)</source><extracomment>%1 words</extracomment><translation>فضای ذخیره در %1 (متر مکعب) کم است</translation></message>
<message><source>Too little space at depots (m³)</source><translation>فضای انبارها (متر مکعب) کم است</translation></message>
<message><source>Too small a budget</source><translation>بودجه کم است</translation></message>
<message><source>Too small a procurement budget</source><translation>بودجه خرید کم است</translation></message>
<message><source>Too small a supply of %1 (in %2)</source><extracomment>%1 name, %2 words</extracomment><translation>عرضه %1 (به %2) کم است</translation></message>
<message><source>Took the boundary from the OSM file.</source><translation>محدوده از پرونده OSM گرفته شد.</translation></message>
<message><source>Tools</source><translation>ابزارها</translation></message>
<message><source>Top speed</source><translation>بیشینه سرعت</translation></message>
<message><source>Top speed by surface</source><translation>بیشینه سرعت بر پایه رویه</translation></message>
<message><source>Topic</source><translation>موضوع</translation></message>
<message><source>Total cost</source><translation>هزینه کل</translation></message>
<message><source>Tracing the routes</source><translation>در حال ترسیم مسیرها</translation></message>
<message><source>Trade-off %1</source><extracomment>%1 words</extracomment><translation>موازنه %1</translation></message>
<message><source>Trade-off between two objectives</source><translation>موازنه میان دو هدف</translation></message>
<message><source>Trade-off: %1 against %2</source><extracomment>%1 words, %2 words</extracomment><translation>موازنه: %1 در برابر %2</translation></message>
<message><source>Traffic</source><translation>ترافیک</translation></message>
<message><source>Transfer point</source><translation>نقطه انتقال</translation></message>
<message><source>Transport cost</source><translation>هزینه حمل</translation></message>
<message><source>Travel by %1</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>سفر با %1</translation></message>
<message><source>Travel time</source><translation>زمان سفر</translation></message>
<message><source>Travel time and the share unserved, by area and district.</source><translation>زمان سفر و سهم رسیدگی‌نشده، به تفکیک ناحیه و منطقه.</translation></message>
<message><source>Travel time, by district</source><translation>زمان سفر، به تفکیک منطقه</translation></message>
<message><source>Travel times</source><translation>زمان‌های سفر</translation></message>
<message><source>Travel times against the trip log</source><translation>زمان‌های سفر در برابر دفتر سفرها</translation></message>
<message><source>Travel times are computed along the roads.</source><translation>زمان‌های سفر روی شبکه راه‌ها محاسبه شده است.</translation></message>
<message><source>Travel times are rough estimates from straight-line distance: the project has no roads.</source><translation>زمان‌های سفر برآوردی تقریبی از فاصله مستقیم است: پروژه شبکه راه ندارد.</translation></message>
<message><source>Travel times come from the travel-times table.</source><translation>زمان‌های سفر از جدول زمان‌های سفر گرفته شده است.</translation></message>
<message><source>Travel times: %1 of %2 places</source><extracomment>%1 number, %2 number</extracomment><translation>زمان‌های سفر: %1 از %2 مکان</translation></message>
<message><source>Travel to the sites, or from them. One-way streets make them differ.</source><translation>سفر به سوی محل‌ها یا از آن‌ها. خیابان‌های یک‌طرفه این دو را متفاوت می‌کند.</translation></message>
<message><source>Travel without roads</source><translation>سفر بدون شبکه راه</translation></message>
<message><source>Travelling by</source><translation>وسیله سفر</translation></message>
<message><source>Triage and transfer</source><translation>تریاژ و انتقال</translation></message>
<message><source>Triage class</source><translation>رده تریاژ</translation></message>
<message><source>Tried at each capacity of each open site in turn, in that capacity's unit.</source><translation>به نوبت روی هر ظرفیتِ هر محل فعال، با واحد همان ظرفیت، آزموده می‌شود.</translation></message>
<message><source>Trip log</source><translation>دفتر سفرها</translation></message>
<message><source>Trips</source><translation>سفرها</translation></message>
<message><source>Trips a day</source><translation>سفر در روز</translation></message>
<message><source>Trips at the busiest</source><translation>سفرها در اوج کار</translation></message>
<message><source>Trips held out from the fit</source><translation>سفرهای بیرون از برازش</translation></message>
<message><source>Trips take %1 min from %2, against %3 min from %4.</source><extracomment>%1 number, %2 words, %3 number, %4 words</extracomment><translatorcomment>%2 name, %4 name</translatorcomment><translation>سفر از %2 به مدت %1 دقیقه است، در برابر %3 دقیقه از %4.</translation></message>
<message><source>Trips that cannot be made in a scenario of the evacuation model, by road or by air.</source><translation>سفرهای زمینی یا هوایی که در یک سناریوی مدل تخلیه ممکن نیست.</translation></message>
<message><source>Trips that were driven, each with its ends, its start and how long it took.</source><translation>سفرهای انجام‌شده، هر یک با مبدأ و مقصد، ساعت حرکت و مدت آن.</translation></message>
<message><source>Trips with their true times. The delays by day and by night are fitted to them.</source><translation>سفرها با زمان واقعی‌شان. تأخیرهای روز و شب بر پایه آن‌ها برازش می‌شود.</translation></message>
<message><source>Truck emissions</source><translation>انتشار کامیون</translation></message>
<message><source>True time (min)</source><translation>زمان واقعی (دقیقه)</translation></message>
<message><source>Try an example</source><translation>یک نمونه را امتحان کنید</translation></message>
<message><source>Trying capacity %1 of %2</source><extracomment>%1 number, %2 number</extracomment><translation>در حال آزمودن ظرفیت %1 از %2</translation></message>
<message><source>Trying the loss of site %1 of %2</source><extracomment>%1 number, %2 number</extracomment><translation>در حال آزمودن از دست رفتن محل %1 از %2</translation></message>
<message><source>Two of them with a comma, such as: travel time, emissions. Empty: the model's usual pair.</source><translation>دو هدف به انگلیسی، جداشده با ویرگول؛ مانند travel time, emissions. خالی: جفت معمول مدل.</translation></message>
<message><source>Two plans side by side</source><translation>دو طرح در کنار هم</translation></message>
<message><source>Two plans side by side, such as this one and the office's current sites.</source><translation>دو طرح در کنار هم؛ مثلاً این طرح و محل‌های کنونی اداره.</translation></message>
<message><source>Two plugins of one kind have the id %1.</source><extracomment>%1 name</extracomment><translation>دو افزونه از یک نوع، شناسه %1 را دارند.</translation></message>
<message><source>Type it with no separator, or with fewer or more than three decimals</source><translation>آن را بدون جداکننده، یا با کمتر یا بیشتر از سه رقم اعشار بنویسید</translation></message>
<message><source>Typing fills every selected cell of the column. Ctrl+V pastes from Excel.</source><translation>تایپ، همه خانه‌های انتخابی ستون را پر می‌کند. چسباندن از اکسل: Ctrl+V.</translation></message>
<message><source>Under 50%</source><translation>کمتر از 50 درصد</translation></message>
<message><source>Unexpected error</source><translation>خطای غیرمنتظره</translation></message>
<message><source>Unexpected failure (%1: %2).</source><extracomment>%1 words, %2 words</extracomment><translatorcomment>%1 name, %2 name</translatorcomment><translation>خطای غیرمنتظره (%1: %2).</translation></message>
<message><source>Unique in its table.</source><translation>در جدول خود یکتاست.</translation></message>
<message><source>Unit</source><translation>واحد</translation></message>
<message><source>Unknown</source><translation>نامعلوم</translation></message>
<message><source>Unnamed boundary</source><translation>محدوده بی‌نام</translation></message>
<message><source>Unsaved changes</source><translation>تغییرهای ذخیره‌نشده</translation></message>
<message><source>Unsaved work</source><translation>کار ذخیره‌نشده</translation></message>
<message><source>Unserved</source><translation>رسیدگی‌نشده</translation></message>
<message><source>Unserved (%)</source><translation>رسیدگی‌نشده (درصد)</translation></message>
<message><source>Unserved (people)</source><translation>رسیدگی‌نشده (نفر)</translation></message>
<message><source>Unserved beyond this edge: %1. Click to see where.</source><extracomment>%1 words</extracomment><translation>رسیدگی‌نشده در آن سوی این لبه: %1. برای دیدن مکان کلیک کنید.</translation></message>
<message><source>Unserved here: %1 (%2)</source><extracomment>%1 words, %2 name</extracomment><translatorcomment>%2 words</translatorcomment><translation>رسیدگی‌نشده در اینجا: %1 (%2)</translation></message>
<message><source>Unserved: %1</source><extracomment>%1 words</extracomment><translation>رسیدگی‌نشده: %1</translation></message>
<message><source>Untitled</source><translation>بی‌نام</translation></message>
<message><source>Up to %1 min</source><extracomment>%1 number</extracomment><translation>تا %1 دقیقه</translation></message>
<message><source>Use ferries</source><translation>استفاده از شناورها</translation></message>
<message><source>Use speed limits</source><translation>استفاده از سرعت مجاز</translation></message>
<message><source>Used</source><translation>مصرف‌شده</translation></message>
<message><source>Used for every area that has a population and no casualty figure of its own.</source><translation>برای هر ناحیه‌ای به کار می‌رود که جمعیت دارد و شمار مصدومان آن داده نشده است.</translation></message>
<message><source>Used in the fullest period</source><translation>مصرف در پرترین دوره</translation></message>
<message><source>Used instead of death rates, whatever the intensity: 0.06 is 6%. An area's column casualty_rate wins.</source><translation>صرف‌نظر از شدت، به جای نرخ تلفات به کار می‌رود: 0.06 یعنی 6 درصد. ستون casualty_rate هر ناحیه مقدم است.</translation></message>
<message><source>Used only when the project has neither roads nor a table of travel times.</source><translation>تنها وقتی به کار می‌رود که پروژه نه شبکه راه داشته باشد و نه جدول زمان‌های سفر.</translation></message>
<message><source>Used where there are no periods.</source><translation>وقتی دوره‌ای تعریف نشده باشد به کار می‌رود.</translation></message>
<message><source>Usually the city's name.</source><translation>معمولاً نام شهر.</translation></message>
<message><source>Value</source><translation>مقدار</translation></message>
<message><source>Value error,</source><translation>خطای مقدار،</translation></message>
<message><source>Value of perfect information</source><translation>ارزش اطلاعات کامل</translation></message>
<message><source>Value of the stochastic solution</source><translation>ارزش جواب تصادفی</translation></message>
<message><source>Values</source><translation>مقدارها</translation></message>
<message><source>Vazirmatn</source><translation>Vazirmatn</translation></message>
<message><source>Vehicle</source><translation>وسیله نقلیه</translation></message>
<message><source>Vehicle contracts</source><translation>قراردادهای وسایل نقلیه</translation></message>
<message><source>Vehicle seats</source><translation>صندلی وسایل نقلیه</translation></message>
<message><source>Vehicle trips</source><translation>سفرهای وسایل نقلیه</translation></message>
<message><source>Vehicles</source><translation>وسایل نقلیه</translation></message>
<message><source>Vehicles needed</source><translation>وسایل نقلیه لازم</translation></message>
<message><source>Vehicles to contract</source><translation>وسایل نقلیه برای قرارداد</translation></message>
<message><source>Volume</source><translation>حجم</translation></message>
<message><source>Volunteer cost</source><translation>هزینه داوطلب</translation></message>
<message><source>Volunteers</source><translation>داوطلبان</translation></message>
<message><source>Wait for a ferry</source><translation>انتظار برای شناور</translation></message>
<message><source>Waiting</source><translation>انتظار</translation></message>
<message><source>Waiting for %1</source><extracomment>%1 name</extracomment><translation>در انتظار %1</translation></message>
<message><source>Warehouses that hold goods and send them out.</source><translation>انبارهایی که کالا را نگه می‌دارند و توزیع می‌کنند.</translation></message>
<message><source>Warning</source><translation>هشدار</translation></message>
<message><source>Waste intake</source><translation>پذیرش پسماند</translation></message>
<message><source>Waste per patient</source><translation>پسماند هر بیمار</translation></message>
<message><source>Water</source><translation>آب</translation></message>
<message><source>Web map</source><translation>نقشه وب</translation></message>
<message><source>Weight</source><translation>وزن</translation></message>
<message><source>Weight on %1</source><extracomment>%1 words</extracomment><translation>وزن %1</translation></message>
<message><source>Weight on deviation</source><translation>وزن انحراف</translation></message>
<message><source>What arrives</source><translation>آنچه می‌رسد</translation></message>
<message><source>What each scenario assumes</source><translation>فرض‌های هر سناریو</translation></message>
<message><source>What each supplier can send, and at what price.</source><translation>هر تأمین‌کننده چه چیزی و با چه قیمتی می‌تواند بفرستد.</translation></message>
<message><source>What falls short</source><translation>کمبودها</translation></message>
<message><source>What if a number changes</source><translation>اگر عددی تغییر کند</translation></message>
<message><source>What it holds</source><translation>محتوا</translation></message>
<message><source>What it is counted in, such as L or kits.</source><translation>واحد شمارش آن، مانند لیتر یا بسته.</translation></message>
<message><source>What matters most in the lexicographic method, once as many as possible are served.</source><translation>مهم‌ترین هدف در روش اولویتی، پس از رسیدگی به بیشترین تعداد ممکن.</translation></message>
<message><source>What one minute of one person's travel is worth, in the currency of the opening costs.</source><translation>ارزش یک دقیقه سفر یک نفر، به واحد پول هزینه‌های راه‌اندازی.</translation></message>
<message><source>What planning for every scenario gains, and what knowing the true one would.</source><translation>سود برنامه‌ریزی برای همه سناریوها، و سود دانستن سناریوی واقعی.</translation></message>
<message><source>What planning for uncertainty is worth</source><translation>ارزش برنامه‌ریزی برای عدم قطعیت</translation></message>
<message><source>What the analyses find goes into the report.</source><translation>یافته‌های تحلیل‌ها در گزارش می‌آید.</translation></message>
<message><source>What the other tables call it. They follow a change.</source><translation>جدول‌های دیگر آن را با این شناسه می‌شناسند و با تغییر آن به‌روز می‌شوند.</translation></message>
<message><source>What the plan rests on</source><translation>مبانی طرح</translation></message>
<message><source>What to add</source><translation>آنچه باید افزود</translation></message>
<message><source>What to do.</source><translation>کاری که انجام می‌شود.</translation></message>
<message><source>What to plan</source><translation>موضوع طرح</translation></message>
<message><source>What to vary</source><translation>چه چیزی تغییر کند</translation></message>
<message><source>Whatever the capacities, no usable route serves everyone at %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>ظرفیت‌ها هرچه باشد، هیچ مسیر قابل استفاده‌ای به همه افراد در %1 نمی‌رسد.</translation></message>
<message><source>When off, every road can be used in both directions.</source><translation>اگر خاموش باشد، همه راه‌ها در هر دو جهت به کار می‌روند.</translation></message>
<message><source>Where</source><translation>کجا</translation></message>
<message><source>Where %1 more would improve %2</source><extracomment>%1 words, %2 words</extracomment><translation>جاهایی که با %1 واحد بیشتر، %2 بهبود می‌یابد</translation></message>
<message><source>Where %1 more would serve more people</source><extracomment>%1 words</extracomment><translation>جاهایی که با %1 واحد بیشتر، به افراد بیشتری رسیدگی می‌شود</translation></message>
<message><source>Where a limit holds for each period, its fullest period is shown.</source><translation>هر جا سقفی برای هر دوره برقرار است، پرترین دوره آن آمده است.</translation></message>
<message><source>Where an area states its own %1, that is used instead.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>هر جا ناحیه‌ای %1 خود را داده باشد، همان به کار می‌رود.</translation></message>
<message><source>Where at least %1% are destroyed, debris blocks streets by their width, as in Kobe in 1995. Stretcher parties can pass it.</source><extracomment>%1 number</extracomment><translation>هر جا دست‌کم %1 درصد ویران شود، آوار خیابان‌ها را بسته به عرضشان مسدود می‌کند، مانند کوبه در 1995. گروه‌های حمل برانکارد می‌توانند از آن بگذرند.</translation></message>
<message><source>Where families are empty, a family is taken as %1 people.</source><extracomment>%1 number</extracomment><translation>هر جا شمار خانوارها خالی است، هر خانوار %1 نفر گرفته شده است.</translation></message>
<message><source>Where goods come from. The offers table says what each has.</source><translation>مبدأ کالاها. جدول عرضه‌ها موجودی هر یک را مشخص می‌کند.</translation></message>
<message><source>Where helicopters wait. The nearest one serves each transfer point.</source><translation>محل استقرار بالگردها. هر نقطه انتقال را نزدیک‌ترین پایگاه پوشش می‌دهد.</translation></message>
<message><source>Where ids repeat across tables.</source><translation>وقتی شناسه‌ها در چند جدول تکرار شوند.</translation></message>
<message><source>Where its people go</source><translation>مردم آن به کجا می‌روند</translation></message>
<message><source>Where journeys from a polygon start. Empty: its middle.</source><translation>نقطه آغاز سفرها از یک چندضلعی. خالی: میانه آن.</translation></message>
<message><source>Where more beds, seats or places would help the most.</source><translation>تخت، صندلی یا جای بیشتر در کجا بیش از همه کمک می‌کند.</translation></message>
<message><source>Where one objective is shortage: how far to go towards the plan that serves nobody.</source><translation>وقتی یکی از هدف‌ها کمبود است: تا چه اندازه به سوی طرحی پیش برویم که به هیچ‌کس رسیدگی نمی‌کند.</translation></message>
<message><source>Where people go on</source><translation>مقصد بعدی افراد</translation></message>
<message><source>Where should helicopters meet ambulances, whichever scenario comes?</source><translation>هر سناریویی که رخ دهد، بالگردها کجا به آمبولانس‌ها برسند؟</translation></message>
<message><source>Where the data came from.</source><translation>داده‌ها از کجا آمده است.</translation></message>
<message><source>Where the lines of your own layer were joined, and where they nearly were.</source><translation>جاهایی که خط‌های لایه شما به هم وصل شد، و جاهایی که نزدیک بود وصل شود.</translation></message>
<message><source>Where the medical waste of the open sites is taken. Optional.</source><translation>جایی که پسماند پزشکی محل‌های فعال به آن برده می‌شود. اختیاری.</translation></message>
<message><source>Where the severely injured are treated.</source><translation>محل درمان مصدومان شدید.</translation></message>
<message><source>Where they go on</source><translation>مقصد بعدی آن‌ها</translation></message>
<message><source>Where they have no low and high: the standard deviation, as a share of the figure.</source><translation>هر جا حد پایین و بالا ندارند: انحراف معیار، به صورت سهمی از رقم.</translation></message>
<message><source>Where to add</source><translation>محل افزایش</translation></message>
<message><source>Whether a stretcher party can pass: over debris, but not a fallen bridge or a flood.</source><translation>آیا گروه حمل برانکارد می‌تواند بگذرد: از روی آوار بله، اما از پل فروریخته یا سیل نه.</translation></message>
<message><source>Whether a stretcher party can use the closed roads.</source><translation>آیا گروه حمل برانکارد می‌تواند از راه‌های مسدود بگذرد.</translation></message>
<message><source>Whether helicopters can land.</source><translation>آیا بالگرد می‌تواند فرود بیاید.</translation></message>
<message><source>Which base serves each transfer point</source><translation>پایگاه پوشش‌دهنده هر نقطه انتقال</translation></message>
<message><source>Which depots should we build before a disaster, how large, and holding what?</source><translation>پیش از حادثه کدام انبارها را، با چه اندازه و چه ذخیره‌ای، بسازیم؟</translation></message>
<message><source>Which of the file's columns is which</source><translation>تطبیق ستون‌های پرونده</translation></message>
<message><source>Which of the plan's sites would be missed the most.</source><translation>نبود کدام‌یک از محل‌های طرح بیش از همه زیان می‌رساند.</translation></message>
<message><source>Which place do you mean?</source><translation>منظورتان کدام مکان است؟</translation></message>
<message><source>Which setting or capacity</source><translation>کدام تنظیم یا ظرفیت</translation></message>
<message><source>Which sites</source><translation>کدام محل‌ها</translation></message>
<message><source>Which sites are worth their opening cost in the travel that they save?</source><translation>صرفه‌جویی کدام محل‌ها در سفر به هزینه راه‌اندازی‌شان می‌ارزد؟</translation></message>
<message><source>Which sites bring the farthest area closest to help?</source><translation>کدام محل‌ها دورترین ناحیه را بیش از همه به کمک نزدیک می‌کنند؟</translation></message>
<message><source>Which sites give the most people a second site in reach, should the first fail?</source><translation>کدام محل‌ها، در صورت از کار افتادن محل نخست، محل دومی را در دسترس بیشترین افراد می‌گذارند؟</translation></message>
<message><source>Which sites make the average trip shortest?</source><translation>با کدام محل‌ها میانگین سفر کوتاه‌ترین می‌شود؟</translation></message>
<message><source>Which sites put the most people within a set time of help?</source><translation>کدام محل‌ها بیشترین افراد را در فاصله زمانی معینی از کمک قرار می‌دهند؟</translation></message>
<message><source>Which sites to open after a disaster, who goes where, and what runs short.</source><translation>پس از حادثه کدام محل‌ها فعال شوند، هر کس به کجا برود و چه چیزی کم می‌آید.</translation></message>
<message><source>Which table</source><translation>کدام جدول</translation></message>
<message><source>Which traffic should the plans expect? You can change this in the travel profiles.</source><translation>طرح‌ها برای کدام ترافیک باشند؟ می‌توانید آن را در شیوه‌های سفر تغییر دهید.</translation></message>
<message><source>Which transfer points, hospitals and relief centers should open, and who goes where?</source><translation>کدام نقاط انتقال، بیمارستان‌ها و مراکز امداد فعال شوند و هر کس به کجا برود؟</translation></message>
<message><source>Which vehicles should we contract, and what should hospitals stock, to be safe?</source><translation>برای اطمینان، با کدام وسایل نقلیه قرارداد ببندیم و بیمارستان‌ها چه چیزی ذخیره کنند؟</translation></message>
<message><source>While loaded.</source><translation>هنگام حمل بار.</translation></message>
<message><source>Who arrives</source><translation>چه کسانی می‌رسند</translation></message>
<message><source>Who fares worst</source><translation>وضع چه کسانی بدتر است</translation></message>
<message><source>Who fares worst: %1</source><extracomment>%1 name</extracomment><translation>وضع چه کسانی بدتر است: %1</translation></message>
<message><source>Who is hurt</source><translation>چه کسانی مصدوم‌اند</translation></message>
<message><source>Who is unserved, and why</source><translation>به چه کسانی رسیدگی نمی‌شود و چرا</translation></message>
<message><source>Who needs a bed</source><translation>نیازمندان تخت</translation></message>
<message><source>Who or what</source><translation>فرد یا کالا</translation></message>
<message><source>Whole units</source><translation>واحدهای کامل</translation></message>
<message><source>Whose closures apply, beside those of every scenario.</source><translation>افزون بر انسدادهای مشترک، انسدادهای کدام سناریو اعمال شود.</translation></message>
<message><source>Whose speeds and rules of the road apply.</source><translation>سرعت‌ها و قواعد عبور کدام وسیله اعمال شود.</translation></message>
<message><source>Why some are unserved</source><translation>چرا به برخی رسیدگی نمی‌شود</translation></message>
<message><source>Width</source><translation>پهنا</translation></message>
<message><source>Width (m)</source><translation>پهنا (متر)</translation></message>
<message><source>With %1 more of one capacity</source><extracomment>%1 words</extracomment><translation>با %1 واحد بیشتر از یک ظرفیت</translation></message>
<message><source>With a weight on deviation above 0.5, a plan can score better by being wasteful in mild scenarios. CVaR has no such fault.</source><translation>با وزن انحراف بیش از 0.5، طرح می‌تواند با اتلاف در سناریوهای خفیف امتیاز بهتری بگیرد. CVaR چنین ایرادی ندارد.</translation></message>
<message><source>With commas. Capacity and demand are in percent of today's. Empty: five around today's.</source><translation>جداشده با ویرگول. ظرفیت و تقاضا به درصدِ مقدار کنونی است. خالی: پنج مقدار پیرامون مقدار کنونی.</translation></message>
<message><source>With its casualties, damage and closures.</source><translation>همراه با مصدومان، آسیب‌ها و انسدادهای آن.</translation></message>
<message><source>With its rows in every table.</source><translation>همراه با ردیف‌های آن در همه جدول‌ها.</translation></message>
<message><source>With one site lost</source><translation>با از دست رفتن یک محل</translation></message>
<message><source>With several scenarios: their average (expected), the average plus its spread (mean-deviation), the average of the worst ones (cvar), or the very worst (worst-case).</source><translation>با چند سناریو: میانگین آن‌ها (مورد انتظار)، میانگین به‌علاوه پراکندگی (میانگین و انحراف)، میانگین بدترین‌ها (CVaR)، یا بدترین حالت.</translation></message>
<message><source>With the extra</source><translation>با ظرفیت اضافی</translation></message>
<message><source>Within %1 min</source><extracomment>%1 number</extracomment><translation>تا %1 دقیقه</translation></message>
<message><source>Within %1 min: %2 of %3 residents (%4).</source><extracomment>%1 number, %2 number, %3 number, %4 number</extracomment><translation>تا %1 دقیقه: %2 از %3 ساکن (%4).</translation></message>
<message><source>Within the same limits, a plan could %1. This one gives that up for its other objectives, or the search stopped early.</source><extracomment>%1 words</extracomment><translation>با همین محدودیت‌ها می‌توان %1. این طرح برای هدف‌های دیگرش از آن چشم پوشیده، یا جست‌وجو زود متوقف شده است.</translation></message>
<message><source>Within the site's own total.</source><translation>در چارچوب مجموع خود محل.</translation></message>
<message><source>Without %1, no plan can meet the limits that are set.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>بدون %1 هیچ طرحی محدودیت‌های تعیین‌شده را برآورده نمی‌کند.</translation></message>
<message><source>Without roads: how much longer a trip is than a straight line.</source><translation>بدون شبکه راه: سفر چند برابر خط مستقیم است.</translation></message>
<message><source>Without roads: the average speed.</source><translation>بدون شبکه راه: سرعت میانگین.</translation></message>
<message><source>Work in Excel</source><translation>کار در اکسل</translation></message>
<message><source>Worse by</source><translation>میزان بدتر شدن</translation></message>
<message><source>Worst</source><translation>بدترین</translation></message>
<message><source>Worst tenth</source><translation>بدترین دهک</translation></message>
<message><source>Worst tenth from</source><translation>آغاز بدترین دهک</translation></message>
<message><source>Worst tenth's mean</source><translation>میانگین بدترین دهک</translation></message>
<message><source>Worth of planning for uncertainty</source><translation>ارزش برنامه‌ریزی برای عدم قطعیت</translation></message>
<message><source>Write the plan as a report or a map layer.</source><translation>طرح را به صورت گزارش یا لایه نقشه بنویسید.</translation></message>
<message><source>Written after costs, such as USD. It converts nothing.</source><translation>پس از هزینه‌ها نوشته می‌شود، مانند تومان. چیزی را تبدیل نمی‌کند.</translation></message>
<message><source>Wrote %1.</source><extracomment>%1 name</extracomment><translation>%1 نوشته شد.</translation></message>
<message><source>Yellow share</source><translation>سهم زرد</translation></message>
<message><source>Yellow: can wait</source><translation>زرد: تأخیری</translation></message>
<message><source>Yellows who worsen</source><translation>زردهایی که بدحال می‌شوند</translation></message>
<message><source>You can drop a spreadsheet or a GIS file anywhere on this window.</source><translation>می‌توانید صفحه‌گسترده یا پرونده GIS را در هر جای این پنجره رها کنید.</translation></message>
<message><source>Your city</source><translation>شهر شما</translation></message>
<message><source>Your latest plan is better in both than %1.</source><extracomment>%1 words</extracomment><translation>آخرین طرح شما در هر دو هدف از %1 بهتر است.</translation></message>
<message><source>Your project is still open. The details are in %1</source><extracomment>%1 name</extracomment><translation>پروژه شما همچنان باز است. جزئیات در %1 آمده است</translation></message>
<message><source>Your projects</source><translation>پروژه‌های شما</translation></message>
<message><source>Zoom &amp;in</source><translation>&amp;بزرگ‌نمایی</translation></message>
<message><source>Zoom &amp;out</source><translation>&amp;کوچک‌نمایی</translation></message>
<message><source>Zoom in to move corners, or click to start a new boundary.</source><translation>برای جابه‌جایی گوشه‌ها بزرگ‌نمایی کنید، یا برای آغاز محدوده جدید کلیک کنید.</translation></message>
<message><source>[example] Ambulance</source><translation>آمبولانس</translation></message>
<message><source>[example] Blankets</source><translation>پتو</translation></message>
<message><source>[example] Blood</source><translation>خون</translation></message>
<message><source>[example] First day</source><translation>روز اول</translation></message>
<message><source>[example] Food</source><translation>غذا</translation></message>
<message><source>[example] Helicopter</source><translation>بالگرد</translation></message>
<message><source>[example] Medicine</source><translation>دارو</translation></message>
<message><source>[example] Moderate earthquake by day</source><translation>زلزله متوسط در روز</translation></message>
<message><source>[example] Mosha fault by day, beds × 1</source><translation>گسل مشا در روز، تخت‌ها × 1</translation></message>
<message><source>[example] Mosha fault by day, beds × 1.1</source><translation>گسل مشا در روز، تخت‌ها × 1.1</translation></message>
<message><source>[example] Mosha fault by day, beds × 1.2</source><translation>گسل مشا در روز، تخت‌ها × 1.2</translation></message>
<message><source>[example] Mosha fault by night, beds × 1</source><translation>گسل مشا در شب، تخت‌ها × 1</translation></message>
<message><source>[example] Mosha fault by night, beds × 1.1</source><translation>گسل مشا در شب، تخت‌ها × 1.1</translation></message>
<message><source>[example] Mosha fault by night, beds × 1.2</source><translation>گسل مشا در شب، تخت‌ها × 1.2</translation></message>
<message><source>[example] Most likely</source><translation>محتمل‌ترین</translation></message>
<message><source>[example] North Tehran fault by day, beds × 1</source><translation>گسل شمال تهران در روز، تخت‌ها × 1</translation></message>
<message><source>[example] North Tehran fault by day, beds × 1.1</source><translation>گسل شمال تهران در روز، تخت‌ها × 1.1</translation></message>
<message><source>[example] North Tehran fault by day, beds × 1.2</source><translation>گسل شمال تهران در روز، تخت‌ها × 1.2</translation></message>
<message><source>[example] North Tehran fault by night, beds × 1</source><translation>گسل شمال تهران در شب، تخت‌ها × 1</translation></message>
<message><source>[example] North Tehran fault by night, beds × 1.1</source><translation>گسل شمال تهران در شب، تخت‌ها × 1.1</translation></message>
<message><source>[example] North Tehran fault by night, beds × 1.2</source><translation>گسل شمال تهران در شب، تخت‌ها × 1.2</translation></message>
<message><source>[example] Offshore earthquake and tsunami</source><translation>زلزله دریایی و سونامی</translation></message>
<message><source>[example] Optimistic</source><translation>خوش‌بینانه</translation></message>
<message><source>[example] Pessimistic</source><translation>بدبینانه</translation></message>
<message><source>[example] Rey fault by day, beds × 1</source><translation>گسل ری در روز، تخت‌ها × 1</translation></message>
<message><source>[example] Rey fault by day, beds × 1.1</source><translation>گسل ری در روز، تخت‌ها × 1.1</translation></message>
<message><source>[example] Rey fault by day, beds × 1.2</source><translation>گسل ری در روز، تخت‌ها × 1.2</translation></message>
<message><source>[example] Rey fault by night, beds × 1</source><translation>گسل ری در شب، تخت‌ها × 1</translation></message>
<message><source>[example] Rey fault by night, beds × 1.1</source><translation>گسل ری در شب، تخت‌ها × 1.1</translation></message>
<message><source>[example] Rey fault by night, beds × 1.2</source><translation>گسل ری در شب، تخت‌ها × 1.2</translation></message>
<message><source>[example] Second and third days</source><translation>روزهای دوم و سوم</translation></message>
<message><source>[example] Strong earthquake at night</source><translation>زلزله شدید در شب</translation></message>
<message><source>[example] Tents</source><translation>چادر</translation></message>
<message><source>[example] Trauma kits</source><translation>کیت تروما</translation></message>
<message><source>[example] Truck</source><translation>کامیون</translation></message>
<message><source>[example] Tsunami: flooded</source><translation>سونامی: آب‌گرفته</translation></message>
<message><source>[example] Tsunami: mud and wreckage</source><translation>سونامی: گل و آوار</translation></message>
<message><source>[example] Water</source><translation>آب</translation></message>
<message><source>a boundary</source><translation>یک محدوده</translation></message>
<message><source>a column with no header</source><translation>ستونی بدون سرستون</translation></message>
<message><source>a column with no header is kept as %1.</source><extracomment>%1 name</extracomment><translation>ستونی بدون سرستون با نام %1 نگه داشته شد.</translation></message>
<message><source>a depot has not one size</source><translation>یک انبار دقیقاً یک اندازه ندارد</translation></message>
<message><source>a factor must be above 0</source><translation>ضریب باید بیشتر از 0 باشد</translation></message>
<message><source>a journey takes %1 min</source><extracomment>%1 number</extracomment><translation>یک سفر %1 دقیقه طول می‌کشد</translation></message>
<message><source>a place has no position</source><translation>یک مکان موقعیت ندارد</translation></message>
<message><source>a quoted cell in row %1 runs over several lines. If those are rows of their own, remove the quotation marks (").</source><extracomment>%1 words</extracomment><translation>خانه‌ای درون نقل‌قول در ردیف %1 چند سطر را در بر گرفته است. اگر این‌ها ردیف‌های جداگانه‌اند، علامت‌های نقل‌قول (") را بردارید.</translation></message>
<message><source>add</source><translation>افزودن</translation></message>
<message><source>add %1</source><extracomment>%1 words</extracomment><translation>افزودن %1</translation></message>
<message><source>add a row</source><translation>افزودن ردیف</translation></message>
<message><source>all</source><translation>همه</translation></message>
<message><source>all sites</source><translation>همه محل‌ها</translation></message>
<message><source>ambulance</source><translation>آمبولانس</translation></message>
<message><source>and %1 more</source><extracomment>%1 number</extracomment><translation>و %1 مورد دیگر</translation></message>
<message><source>and a position</source><translation>و یک موقعیت</translation></message>
<message><source>another exporter already writes %1 files</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>خروجی دیگری از پیش پرونده‌های %1 را می‌نویسد</translation></message>
<message><source>any %1</source><extracomment>%1 words</extracomment><translation>هر %1</translation></message>
<message><source>any table of sites</source><translation>جدول‌های محل‌ها</translation></message>
<message><source>area</source><translation>ناحیه</translation></message>
<message><source>area %1 has %2 casualties, and the plan %3</source><extracomment>%1 name, %2 number, %3 number</extracomment><translation>ناحیه %1 دارای %2 مصدوم است و در طرح %3 آمده است</translation></message>
<message><source>area %1 is split</source><extracomment>%1 name</extracomment><translation>ناحیه %1 تقسیم شده است</translation></message>
<message><source>areas with no row, left unchanged: %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>ناحیه‌های بدون ردیف، که تغییر نکردند: %1.</translation></message>
<message><source>auto</source><translation>خودکار</translation></message>
<message><source>bed limit</source><translation>سقف تخت</translation></message>
<message><source>beds, seats or the like</source><translation>تخت، صندلی و مانند آن</translation></message>
<message><source>bound %1</source><extracomment>%1 number</extracomment><translation>کران %1</translation></message>
<message><source>boundary outline</source><translation>مرز محدوده</translation></message>
<message><source>bridleway</source><translation>مال‌رو</translation></message>
<message><source>building_class must be a letter from A to F</source><translation>مقدار building_class باید حرفی از A تا F باشد</translation></message>
<message><source>busway</source><translation>خط ویژه اتوبوس</translation></message>
<message><source>called a total, but not the sum of the rows above. Delete it, or rename it.</source><translation>«جمع» نامیده شده، اما جمع ردیف‌های بالا نیست. آن را حذف کنید یا نامش را تغییر دهید.</translation></message>
<message><source>can be read with a decimal mark or with a thousands separator. %1</source><extracomment>%1 words</extracomment><translation>را هم با نشانه اعشار می‌توان خواند و هم با جداکننده هزارگان. %1</translation></message>
<message><source>candidate</source><translation>نامزد</translation></message>
<message><source>cannot be reached, since this network's proxy asks for a user name and password. Ask for them, and put them in HTTPS_PROXY</source><translation>در دسترس نیست، زیرا پراکسی این شبکه نام کاربری و گذرواژه می‌خواهد. آن‌ها را بگیرید و در HTTPS_PROXY بگذارید</translation></message>
<message><source>capacity</source><translation>ظرفیت</translation></message>
<message><source>casualties</source><translation>مصدومان</translation></message>
<message><source>casualties: the areas table has no area %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>مصدومان: ناحیه %1 در جدول ناحیه‌ها نیست.</translation></message>
<message><source>casualty</source><translation>مصدوم</translation></message>
<message><source>casualty count</source><translation>رقم مصدومان</translation></message>
<message><source>casualty_cost must lie between its low and its high end</source><translation>مقدار casualty_cost باید میان حد پایین و بالای آن باشد</translation></message>
<message><source>cbc</source><translation>CBC</translation></message>
<message><source>cell</source><translation>خانه</translation></message>
<message><source>central</source><translation>میانی</translation></message>
<message><source>change %1</source><extracomment>%1 words</extracomment><translation>تغییر %1</translation></message>
<message><source>change casualties</source><translation>تغییر مصدومان</translation></message>
<message><source>change settings</source><translation>تغییر تنظیمات</translation></message>
<message><source>change travel</source><translation>تغییر تنظیمات سفر</translation></message>
<message><source>china</source><translation>چین</translation></message>
<message><source>choose among %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>از میان %1 انتخاب کنید</translation></message>
<message><source>choose question</source><translation>انتخاب پرسش</translation></message>
<message><source>closure</source><translation>انسداد</translation></message>
<message><source>closures: the scenarios table has no scenario %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>انسدادها: سناریوی %1 در جدول سناریوها نیست.</translation></message>
<message><source>column %1</source><extracomment>%1 name</extracomment><translation>ستون %1</translation></message>
<message><source>column %1 has both decimal points and decimal commas.</source><extracomment>%1 name</extracomment><translation>ستون %1 هم نقطه اعشار دارد و هم ویرگول اعشار.</translation></message>
<message><source>column %1 is</source><extracomment>%1 words</extracomment><translation>ستون %1</translation></message>
<message><source>column %1 is kept as %2.</source><extracomment>%1 name, %2 name</extracomment><translation>ستون %1 با نام %2 نگه داشته شد.</translation></message>
<message><source>column %1 is kept as text: its decimal mark is unclear.</source><extracomment>%1 name</extracomment><translation>ستون %1 به صورت متن نگه داشته شد: نشانه اعشار آن روشن نیست.</translation></message>
<message><source>column %1 was read as '%2'%3.</source><extracomment>%1 name, %2 name, %3 words</extracomment><translation>ستون %1 به عنوان «%2» خوانده شد%3.</translation></message>
<message><source>column %1 was skipped, a total.</source><extracomment>%1 name</extracomment><translation>ستون %1 ستون جمع بود و نادیده گرفته شد.</translation></message>
<message><source>columns %1 are</source><extracomment>%1 words</extracomment><translation>ستون‌های %1</translation></message>
<message><source>comma</source><translation>ویرگول</translation></message>
<message><source>commodity</source><translation>کالا</translation></message>
<message><source>community center</source><translation>سرای محله</translation></message>
<message><source>copy</source><translation>رونوشت</translation></message>
<message><source>cores</source><translation>هسته</translation></message>
<message><source>corridor</source><translation>راهرو</translation></message>
<message><source>cost and shortage</source><translation>هزینه و کمبود</translation></message>
<message><source>cost units</source><translation>واحد هزینه</translation></message>
<message><source>could not answer; check its address</source><translation>نتوانست پاسخ دهد؛ نشانی آن را بررسی کنید</translation></message>
<message><source>coverage</source><translation>پوشش</translation></message>
<message><source>current-sites</source><translation>محل‌های کنونی</translation></message>
<message><source>cut link</source><translation>پیوند قطع‌شده</translation></message>
<message><source>cvar</source><translation>CVaR</translation></message>
<message><source>cycleway</source><translation>مسیر دوچرخه</translation></message>
<message><source>damaged site</source><translation>محل آسیب‌دیده</translation></message>
<message><source>day</source><translation>روز</translation></message>
<message><source>deaths</source><translation>کشته‌ها</translation></message>
<message><source>decimal degrees</source><translation>درجه اعشاری</translation></message>
<message><source>default</source><translation>پیش‌فرض</translation></message>
<message><source>degrees</source><translation>درجه</translation></message>
<message><source>delete</source><translation>حذف</translation></message>
<message><source>delete %1</source><extracomment>%1 words</extracomment><translation>حذف %1</translation></message>
<message><source>delete plan</source><translation>حذف طرح</translation></message>
<message><source>delete rows</source><translation>حذف ردیف‌ها</translation></message>
<message><source>deliver %1 more</source><extracomment>%1 words</extracomment><translation>%1 بیشتر تحویل داد</translation></message>
<message><source>demand</source><translation>تقاضا</translation></message>
<message><source>depot</source><translation>انبار</translation></message>
<message><source>depot size</source><translation>اندازه انبار</translation></message>
<message><source>depots</source><translation>انبارها</translation></message>
<message><source>disasters</source><translation>حادثه</translation></message>
<message><source>disruption</source><translation>اختلال</translation></message>
<message><source>does not accept this program's requests; choose another server, or use an OSM file</source><translation>درخواست‌های این برنامه را نمی‌پذیرد؛ کارساز دیگری برگزینید، یا از پرونده OSM استفاده کنید</translation></message>
<message><source>does not fit the decimal mark stated, a %1</source><extracomment>%1 words</extracomment><translation>با نشانه اعشار اعلام‌شده (%1) نمی‌خواند</translation></message>
<message><source>double coverage</source><translation>پوشش دوگانه</translation></message>
<message><source>draws must be point, line or polygon, not %1</source><extracomment>%1 name</extracomment><translation>مقدار draws باید point، line یا polygon باشد، نه %1</translation></message>
<message><source>each is for the area %1. Keep one.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>همگی برای ناحیه %1 هستند. یکی را نگه دارید.</translation></message>
<message><source>edit the table</source><translation>ویرایش جدول</translation></message>
<message><source>emissions</source><translation>انتشار آلاینده</translation></message>
<message><source>empty</source><translation>خالی</translation></message>
<message><source>en</source><translation>انگلیسی</translation></message>
<message><source>en is English and fa is Persian. Not set: the program's language.</source><translation>انگلیسی (en) یا فارسی (fa). تعیین‌نشده: زبان برنامه.</translation></message>
<message><source>epsilon</source><translation>اپسیلون</translation></message>
<message><source>every disaster</source><translation>هر حادثه</translation></message>
<message><source>every place is in the Arctic or the Antarctic: latitude and longitude seem to be swapped.</source><translation>همه مکان‌ها در شمالگان یا جنوبگان‌اند: به نظر می‌رسد عرض و طول جغرافیایی جابه‌جا شده‌اند.</translation></message>
<message><source>every scenario</source><translation>همه سناریوها</translation></message>
<message><source>excluded</source><translation>کنارگذاشته</translation></message>
<message><source>expected</source><translation>مورد انتظار</translation></message>
<message><source>expected %1</source><extracomment>%1 words</extracomment><translation>%1 مورد انتظار</translation></message>
<message><source>fa</source><translation>فارسی</translation></message>
<message><source>failed: 407</source><translation>ناموفق: 407</translation></message>
<message><source>family</source><translation>خانوار</translation></message>
<message><source>far from %1, but not if exchanged: latitude and longitude seem to be swapped.</source><extracomment>%1 words</extracomment><translation>دور از %1 است، اما با جابه‌جایی نزدیک می‌شود: به نظر می‌رسد عرض و طول جغرافیایی جابه‌جا شده‌اند.</translation></message>
<message><source>feasible</source><translation>شدنی</translation></message>
<message><source>feature %1</source><translation>عارضه %1</translation></message>
<message><source>features %1</source><translation>عارضه‌های %1</translation></message>
<message><source>fill %1</source><extracomment>%1 words</extracomment><translation>%1 را پر کرد</translation></message>
<message><source>fits more than one pair of tables, as ids repeat. Add from_table and to_table columns</source><translation>با بیش از یک جفت جدول می‌خواند، چون شناسه‌ها تکراری‌اند. ستون‌های from_table و to_table را بیفزایید</translation></message>
<message><source>footway</source><translation>پیاده‌رو</translation></message>
<message><source>for %1</source><extracomment>%1 words</extracomment><translation>برای %1</translation></message>
<message><source>from</source><translation>از</translation></message>
<message><source>from %1 to %2</source><extracomment>%1 words, %2 words</extracomment><translation>از %1 به %2</translation></message>
<message><source>fuzzy</source><translation>فازی</translation></message>
<message><source>g</source><translation>g</translation></message>
<message><source>gap %1</source><extracomment>%1 number</extracomment><translation>شکاف %1</translation></message>
<message><source>grand total</source><translation>جمع کل</translation></message>
<message><source>green</source><translation>سبز</translation></message>
<message><source>grid cell</source><translation>خانه شبکه</translation></message>
<message><source>h</source><translation>ساعت</translation></message>
<message><source>has a fault of its own; try again later, or choose another server</source><translation>خودش دچار خطاست؛ بعداً دوباره بکوشید، یا کارساز دیگری برگزینید</translation></message>
<message><source>has had too many requests from this address; wait a minute and try again</source><translation>درخواست‌های زیادی از این نشانی گرفته است؛ یک دقیقه صبر و دوباره تلاش کنید</translation></message>
<message><source>has no position</source><translation>موقعیت ندارد</translation></message>
<message><source>helicopter</source><translation>بالگرد</translation></message>
<message><source>helicopter base</source><translation>پایگاه بالگرد</translation></message>
<message><source>helicopter bases</source><translation>پایگاه‌های بالگرد</translation></message>
<message><source>hexagon</source><translation>شش‌ضلعی</translation></message>
<message><source>high</source><translation>بالا</translation></message>
<message><source>highs</source><translation>HiGHS</translation></message>
<message><source>holds a formula with no stored result. Open the file in a spreadsheet program and save it</source><translation>فرمولی بدون نتیجه ذخیره‌شده دارد. پرونده را در یک برنامه صفحه‌گسترده باز و ذخیره کنید</translation></message>
<message><source>hospital</source><translation>بیمارستان</translation></message>
<message><source>hospitals</source><translation>بیمارستان‌ها</translation></message>
<message><source>hours</source><translation>ساعت</translation></message>
<message><source>in %1</source><extracomment>%1 name</extracomment><translation>در %1</translation></message>
<message><source>in column %1, %2 was read as %3: the file's decimal mark seems to be a %4.</source><extracomment>%1 name, %2 name, %3 words, %4 words</extracomment><translation>در ستون %1، مقدار %2 به صورت %3 خوانده شد: به نظر می‌رسد نشانه اعشار پرونده %4 باشد.</translation></message>
<message><source>in money</source><translation>واحد پول</translation></message>
<message><source>in row %1, you changed %2 to %3. The file itself is unchanged.</source><extracomment>%1 words, %2 name, %3 name</extracomment><translatorcomment>%1 number, %2 name, %3 name</translatorcomment><translation>در ردیف %1، مقدار %2 را به %3 تغییر دادید. خود پرونده تغییر نکرده است.</translation></message>
<message><source>in scenario %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>در سناریوی %1</translation></message>
<message><source>india</source><translation>هند</translation></message>
<message><source>indonesia</source><translation>اندونزی</translation></message>
<message><source>infeasible</source><translation>نشدنی</translation></message>
<message><source>intensity</source><translation>شدت</translation></message>
<message><source>iran</source><translation>ایران</translation></message>
<message><source>is a spreadsheet error</source><translation>خطای صفحه‌گسترده است</translation></message>
<message><source>is above %1</source><extracomment>%1 number</extracomment><translation>بیشتر از %1 است</translation></message>
<message><source>is below %1</source><extracomment>%1 number</extracomment><translation>کمتر از %1 است</translation></message>
<message><source>is empty</source><translation>خالی است</translation></message>
<message><source>is given twice</source><translation>دو بار آمده است</translation></message>
<message><source>is merged with the one above. Unmerge them and fill each</source><translation>با خانه بالایی ادغام شده است. آن‌ها را جدا و هر یک را پر کنید</translation></message>
<message><source>is negative</source><translation>منفی است</translation></message>
<message><source>is neither yes nor no</source><translation>نه «بله» است و نه «خیر»</translation></message>
<message><source>is not a %1, such as 35.69 or 35°41'24"</source><extracomment>%1 words</extracomment><translation>%1 معتبر، مانند 35.69 یا ⁨35°41'24"⁩، نیست</translation></message>
<message><source>is not a %1: latitude and longitude are swapped</source><extracomment>%1 words</extracomment><translation>%1 معتبر نیست: عرض و طول جغرافیایی جابه‌جا شده‌اند</translation></message>
<message><source>is not a latitude and a longitude, such as 35.69, 51.39</source><translation>عرض و طول جغرافیایی، مانند ⁨35.69, 51.39⁩، نیست</translation></message>
<message><source>is not a number</source><translation>عدد نیست</translation></message>
<message><source>is not a number. For no limit, leave it empty</source><translation>عدد نیست. اگر سقفی ندارد، آن را خالی بگذارید</translation></message>
<message><source>is not a shape in WKT, such as %1</source><extracomment>%1 name</extracomment><translation>شکلی به قالب WKT، مانند %1، نیست</translation></message>
<message><source>is not one of: %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>هیچ‌یک از این‌ها نیست: %1</translation></message>
<message><source>is too busy; try again later, or choose a smaller place</source><translation>بسیار شلوغ است؛ بعداً دوباره تلاش کنید یا مکان کوچک‌تری انتخاب کنید</translation></message>
<message><source>it has an amount of %1</source><extracomment>%1 words</extracomment><translation>مقداری برابر %1 دارد</translation></message>
<message><source>it has no shapes</source><translation>هیچ شکلی ندارد</translation></message>
<message><source>it is better than its own bound</source><translation>از کران خودش بهتر است</translation></message>
<message><source>it is called optimal without a bound</source><translation>بدون کران، بهینه خوانده شده است</translation></message>
<message><source>it leaves a shortage</source><translation>کمبودی بر جای می‌گذارد</translation></message>
<message><source>it leaves people unserved</source><translation>افرادی را بدون رسیدگی می‌گذارد</translation></message>
<message><source>it must</source><translation>باید</translation></message>
<message><source>it must be %1</source><translation>باید %1 باشد</translation></message>
<message><source>it must be a finite number</source><translation>باید عددی متناهی باشد</translation></message>
<message><source>it must be a valid integer, got a number with a fractional part</source><translation>باید عدد صحیح باشد</translation></message>
<message><source>it must be greater than %1</source><translation>باید بیشتر از %1 باشد</translation></message>
<message><source>it must be greater than or equal to %1</source><translation>باید دست‌کم %1 باشد</translation></message>
<message><source>it must be less than %1</source><translation>باید کمتر از %1 باشد</translation></message>
<message><source>it must be less than or equal to %1</source><translation>باید حداکثر %1 باشد</translation></message>
<message><source>it splits a person</source><translation>یک نفر را تقسیم می‌کند</translation></message>
<message><source>it splits a trip</source><translation>یک سفر را تقسیم می‌کند</translation></message>
<message><source>it splits a unit of %1</source><extracomment>%1 name</extracomment><translation>یک واحد از %1 را تقسیم می‌کند</translation></message>
<message><source>italy</source><translation>ایتالیا</translation></message>
<message><source>its %1 of %2 is over the limit</source><extracomment>%1 name, %2 number</extracomment><translatorcomment>%1 words</translatorcomment><translation>%1 آن، برابر %2، از سقف بیشتر است</translation></message>
<message><source>its coordinate system is missing or wrong</source><translation>سامانه مختصات آن موجود نیست یا نادرست است</translation></message>
<message><source>its name may hold no dot but that of .py</source><translation>نام آن جز نقطه ⁨.py⁩ نباید نقطه‌ای داشته باشد</translation></message>
<message><source>its position is not on the declared grid</source><translation>موقعیت آن روی شبکه اعلام‌شده نیست</translation></message>
<message><source>japan</source><translation>ژاپن</translation></message>
<message><source>journeys</source><translation>سفر</translation></message>
<message><source>keep plan</source><translation>نگه‌داشتن طرح</translation></message>
<message><source>kg</source><translation>کیلوگرم</translation></message>
<message><source>kg CO₂</source><translation>کیلوگرم CO₂</translation></message>
<message><source>kg CO₂/kg</source><translation>کیلوگرم CO₂ بر کیلوگرم</translation></message>
<message><source>kg CO₂/km</source><translation>کیلوگرم CO₂ بر کیلومتر</translation></message>
<message><source>kg CO₂/t·km</source><translation>کیلوگرم CO₂ بر تن‌کیلومتر</translation></message>
<message><source>km</source><translation>کیلومتر</translation></message>
<message><source>km/h</source><translation>کیلومتر/ساعت</translation></message>
<message><source>lambda</source><translation>لاندا</translation></message>
<message><source>land area, with no streets to go by</source><translation>مساحت (خیابانی وجود نداشت)</translation></message>
<message><source>latest</source><translation>آخرین</translation></message>
<message><source>latitude and longitude seem to be swapped.</source><translation>به نظر می‌رسد عرض و طول جغرافیایی جابه‌جا شده‌اند.</translation></message>
<message><source>layer</source><translation>لایه</translation></message>
<message><source>lexicographic</source><translation>اولویتی</translation></message>
<message><source>line</source><translation>خط</translation></message>
<message><source>living street</source><translation>کوچه</translation></message>
<message><source>long</source><translation>طولی</translation></message>
<message><source>low</source><translation>پایین</translation></message>
<message><source>m</source><translation>متر</translation></message>
<message><source>map feature</source><translation>عارضه نقشه</translation></message>
<message><source>matched by id, although the area has another name.</source><translation>با شناسه تطبیق داده شد، هرچند ناحیه نام دیگری دارد.</translation></message>
<message><source>mean-deviation</source><translation>میانگین و انحراف</translation></message>
<message><source>mexico</source><translation>مکزیک</translation></message>
<message><source>min</source><translation>دقیقه</translation></message>
<message><source>minutes</source><translation>دقیقه</translation></message>
<message><source>model</source><translation>مدل</translation></message>
<message><source>money</source><translation>واحد پول</translation></message>
<message><source>more %1s of area %2 leave than are hurt</source><extracomment>%1 words, %2 name</extracomment><translation>مصدومان %1 اعزامی از ناحیه %2 از شمار واقعی آن‌ها بیشترند</translation></message>
<message><source>more cells than the header. Put quotation marks around a value that holds a %1, or give every column a header.</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>تعداد خانه‌ها از سرستون‌ها بیشتر است. مقداری را که %1 دارد درون علامت نقل‌قول بگذارید، یا به هر ستون یک سرستون بدهید.</translation></message>
<message><source>more people</source><translation>نفر دیگر</translation></message>
<message><source>more people leave %1 than arrive</source><extracomment>%1 name</extracomment><translation>خروجی %1 از ورودی آن بیشتر است</translation></message>
<message><source>more person</source><translation>نفر دیگر</translation></message>
<message><source>more post</source><translation>جایگاه شغلی دیگر</translation></message>
<message><source>motorway</source><translation>آزادراه</translation></message>
<message><source>motorway link</source><translation>رمپ آزادراه</translation></message>
<message><source>move %1</source><extracomment>%1 words</extracomment><translation>جابه‌جایی %1</translation></message>
<message><source>move a corner</source><translation>جابه‌جایی گوشه</translation></message>
<message><source>m³</source><translation>متر مکعب</translation></message>
<message><source>near miss</source><translation>نزدیک و وصل‌نشده</translation></message>
<message><source>nearest-site</source><translation>نزدیک‌ترین محل</translation></message>
<message><source>need</source><translation>نیاز</translation></message>
<message><source>neighbourhood</source><translation>محله</translation></message>
<message><source>night</source><translation>شب</translation></message>
<message><source>no</source><translation>خیر</translation></message>
<message><source>no %1 can be left at %2</source><extracomment>%1 words, %2 words</extracomment><translation>ماندن %1 در %2 ممکن نیست</translation></message>
<message><source>no %1 can be short at %2</source><extracomment>%1 words, %2 words</extracomment><translation>کمبود %1 در %2 ممکن نیست</translation></message>
<message><source>no area matches %1.</source><extracomment>%1 words</extracomment><translation>هیچ ناحیه‌ای با %1 نمی‌خواند.</translation></message>
<message><source>no columns</source><translation>بدون ستون</translation></message>
<message><source>no flight takes on the casualties of %1</source><extracomment>%1 name</extracomment><translation>هیچ پروازی مصدومان %1 را نمی‌برد</translation></message>
<message><source>no helipad for %1</source><extracomment>%1 words</extracomment><translation>برای %1 پد بالگرد نیست</translation></message>
<message><source>no helipad for %1 from %2 to %3 by %4</source><extracomment>%1 words, %2 name, %3 name, %4 words</extracomment><translation>برای %1 از %2 به %3 با %4 پد بالگرد نیست</translation></message>
<message><source>no integer solution</source><translation>جواب صحیح وجود ندارد</translation></message>
<message><source>no limit</source><translation>بدون سقف</translation></message>
<message><source>no name</source><translation>بی‌نام</translation></message>
<message><source>no open base serves %1</source><extracomment>%1 name</extracomment><translation>هیچ پایگاه فعالی %1 را پوشش نمی‌دهد</translation></message>
<message><source>no other sheet was read (%1).</source><extracomment>%1 words</extracomment><translation>کاربرگ دیگری خوانده نشد (%1).</translation></message>
<message><source>no team for %1 from %2 to %3 by %4</source><extracomment>%1 words, %2 name, %3 name, %4 words</extracomment><translation>برای %1 از %2 به %3 با %4 تیمی نیست</translation></message>
<message><source>no trip goes from %1 to %2</source><extracomment>%1 name, %2 name</extracomment><translation>هیچ سفری از %1 به %2 نمی‌رود</translation></message>
<message><source>node</source><translation>گره</translation></message>
<message><source>none</source><translation>هیچ</translation></message>
<message><source>not as many cells as the header. Check that each value is in its column.</source><translation>تعداد خانه‌ها با سرستون‌ها برابر نیست. بررسی کنید که هر مقدار در ستون خودش باشد.</translation></message>
<message><source>not in the file</source><translation>در پرونده نیست</translation></message>
<message><source>not set</source><translation>تعیین‌نشده</translation></message>
<message><source>nothing yet</source><translation>هنوز هیچ</translation></message>
<message><source>number %1</source><extracomment>%1 number</extracomment><translation>شماره %1</translation></message>
<message><source>number-of-sites</source><translation>تعداد محل‌ها</translation></message>
<message><source>object</source><translation>عارضه</translation></message>
<message><source>objective %1 %2</source><extracomment>%1 number, %2 words</extracomment><translation>تابع هدف %1 %2</translation></message>
<message><source>offer</source><translation>عرضه</translation></message>
<message><source>omega</source><translation>امگا</translation></message>
<message><source>on foot</source><translation>پیاده</translation></message>
<message><source>on the spot</source><translation>در محل</translation></message>
<message><source>one of them for a period</source><translation>یکی از آن‌ها در یک دوره</translation></message>
<message><source>one scenario</source><translation>یک سناریو</translation></message>
<message><source>one unit</source><translation>یک واحد</translation></message>
<message><source>open ground</source><translation>زمین باز</translation></message>
<message><source>optimal</source><translation>بهینه</translation></message>
<message><source>or set casualty_rate</source><translation>یا casualty_rate را تعیین کنید</translation></message>
<message><source>or the column "population"</source><translation>یا ستون «population»</translation></message>
<message><source>other</source><translation>دیگر</translation></message>
<message><source>pakistan</source><translation>پاکستان</translation></message>
<message><source>path</source><translation>کوره‌راه</translation></message>
<message><source>pedestrian</source><translation>پیاده‌راه</translation></message>
<message><source>people</source><translation>نفر</translation></message>
<message><source>people are left at %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>افرادی در %1 جا مانده‌اند</translation></message>
<message><source>per h</source><translation>در هر ساعت</translation></message>
<message><source>per min</source><translation>در هر دقیقه</translation></message>
<message><source>per person-km</source><translation>برای هر نفر-کیلومتر</translation></message>
<message><source>per person-minute</source><translation>برای هر نفر-دقیقه</translation></message>
<message><source>per point</source><translation>برای هر امتیاز</translation></message>
<message><source>period</source><translation>دوره</translation></message>
<message><source>person</source><translation>نفر</translation></message>
<message><source>person day</source><translation>نفر-روز</translation></message>
<message><source>person-minutes</source><translation>نفر-دقیقه</translation></message>
<message><source>place of care</source><translation>محل درمان</translation></message>
<message><source>place of worship</source><translation>عبادتگاه</translation></message>
<message><source>placed by the WKT, not by lat and lon.</source><translation>مکان از روی WKT تعیین شد، نه از lat و lon.</translation></message>
<message><source>plans</source><translation>طرح</translation></message>
<message><source>points</source><translation>امتیاز</translation></message>
<message><source>polygon</source><translation>چندضلعی</translation></message>
<message><source>posts</source><translation>جایگاه شغلی</translation></message>
<message><source>primary</source><translation>شریانی اصلی</translation></message>
<message><source>primary link</source><translation>رمپ شریانی اصلی</translation></message>
<message><source>read as %1, which gives %2. If that is misspelt, state the encoding.</source><extracomment>%1 words, %2 name</extracomment><translatorcomment>%1 name</translatorcomment><translation>با کدگذاری %1 خوانده شد و حاصل آن %2 است. اگر املای آن نادرست است، کدگذاری را مشخص کنید.</translation></message>
<message><source>read as a matrix, from the ids down the first column to those in row %1 (%2).</source><extracomment>%1 words, %2 names</extracomment><translation>به صورت ماتریس خوانده شد: از شناسه‌های ستون نخست به شناسه‌های ردیف %1 (%2).</translation></message>
<message><source>recycling site</source><translation>محل بازیافت</translation></message>
<message><source>recycling sites</source><translation>محل‌های بازیافت</translation></message>
<message><source>red</source><translation>قرمز</translation></message>
<message><source>red-yellow</source><translation>قرمز و زرد</translation></message>
<message><source>red_share, yellow_share and green_share must sum to 1, not %1</source><extracomment>%1 number</extracomment><translation>جمع red_share، yellow_share و green_share باید 1 باشد، نه %1</translation></message>
<message><source>redo</source><translation>ازنو</translation></message>
<message><source>refused the request</source><translation>درخواست را نپذیرفت</translation></message>
<message><source>relation</source><translation>رابطه</translation></message>
<message><source>relief center</source><translation>مرکز امداد</translation></message>
<message><source>relief centers</source><translation>مراکز امداد</translation></message>
<message><source>remove a corner</source><translation>حذف گوشه</translation></message>
<message><source>rename</source><translation>تغییر نام</translation></message>
<message><source>repeats an earlier %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>مقدار %1 آن تکراری است</translation></message>
<message><source>required</source><translation>الزامی</translation></message>
<message><source>residential</source><translation>مسکونی</translation></message>
<message><source>rho</source><translation>رو</translation></message>
<message><source>risk-weighted %1</source><extracomment>%1 words</extracomment><translation>%1 با وزن ریسک</translation></message>
<message><source>road</source><translation>راه</translation></message>
<message><source>road end</source><translation>انتهای راه</translation></message>
<message><source>road link</source><translation>قطعه راه</translation></message>
<message><source>rounding changed the goods</source><translation>گرد کردن، کالاها را تغییر داد</translation></message>
<message><source>rounding changed the open sites</source><translation>گرد کردن، محل‌های فعال را تغییر داد</translation></message>
<message><source>rounding moved %1 at %2</source><extracomment>%1 number, %2 words</extracomment><translation>گرد کردن، %1 را در %2 جابه‌جا کرد</translation></message>
<message><source>rounding moved %1 from %2</source><extracomment>%1 number, %2 words</extracomment><translation>گرد کردن، %1 را از %2 جابه‌جا کرد</translation></message>
<message><source>route failure</source><translation>خرابی مسیر</translation></message>
<message><source>row</source><translation>ردیف</translation></message>
<message><source>row %1</source><translation>ردیف %1</translation></message>
<message><source>row %1 has "%2" as its %3</source><extracomment>%1 number, %2 words, %3 name</extracomment><translation>در ردیف %1 مقدار %3 برابر «%2» است</translation></message>
<message><source>row %1 has "%2" as its %3, not a number</source><extracomment>%1 number, %2 words, %3 name</extracomment><translation>در ردیف %1 مقدار %3 برابر «%2» است که عدد نیست</translation></message>
<message><source>row %1 has "%2" as its %3, not yes or no</source><extracomment>%1 number, %2 words, %3 name</extracomment><translation>در ردیف %1 مقدار %3 برابر «%2» است که بله یا خیر نیست</translation></message>
<message><source>row %1, "%2", has no position</source><extracomment>%1 number, %2 words</extracomment><translation>ردیف %1، «%2»، موقعیت ندارد</translation></message>
<message><source>rows</source><translation>ردیف</translation></message>
<message><source>rows %1</source><translation>ردیف‌های %1</translation></message>
<message><source>s</source><translation>ثانیه</translation></message>
<message><source>scenario</source><translation>سناریو</translation></message>
<message><source>secondary</source><translation>شریانی فرعی</translation></message>
<message><source>secondary link</source><translation>رمپ شریانی فرعی</translation></message>
<message><source>serve %1</source><extracomment>%1 words</extracomment><translation>به %1 رسیدگی کرد</translation></message>
<message><source>serve more of the most urgent</source><translation>به شمار بیشتری از فوری‌ترین مصدومان رسیدگی کرد</translation></message>
<message><source>service</source><translation>دسترسی خدماتی</translation></message>
<message><source>setting</source><translation>تنظیم</translation></message>
<message><source>shape</source><translation>شکل</translation></message>
<message><source>share</source><translation>سهم</translation></message>
<message><source>shortage</source><translation>کمبود</translation></message>
<message><source>shortage of goods</source><translation>کمبود کالا</translation></message>
<message><source>show a plan</source><translation>نمایش یک طرح</translation></message>
<message><source>shut</source><translation>غیرفعال</translation></message>
<message><source>sites</source><translation>محل</translation></message>
<message><source>skipped, a remark (%1).</source><extracomment>%1 words</extracomment><translation>یادداشت بود و نادیده گرفته شد (%1).</translation></message>
<message><source>skipped, a total.</source><translation>ردیف جمع بود و نادیده گرفته شد.</translation></message>
<message><source>skipped, above the header in row %1.</source><extracomment>%1 words</extracomment><translation>نادیده گرفته شد، چون بالای سرستون‌های ردیف %1 است.</translation></message>
<message><source>skipped, empty.</source><translation>خالی بود و نادیده گرفته شد.</translation></message>
<message><source>skipped, not part of the table.</source><translation>نادیده گرفته شد، چون بخشی از جدول نیست.</translation></message>
<message><source>skipped, the header again.</source><translation>تکرار سرستون‌ها بود و نادیده گرفته شد.</translation></message>
<message><source>smaller route</source><translation>مسیر کوچک‌تر</translation></message>
<message><source>some %1s of area %2 are not accounted for</source><extracomment>%1 words, %2 name</extracomment><translation>وضع برخی از مصدومان %1 ناحیه %2 معلوم نیست</translation></message>
<message><source>sports center</source><translation>مجموعه ورزشی</translation></message>
<message><source>sports hall</source><translation>سالن ورزشی</translation></message>
<message><source>staff</source><translation>نیرو</translation></message>
<message><source>staff team</source><translation>تیم امدادی</translation></message>
<message><source>start_lat and start_lon are not in the area</source><translation>مقدار start_lat و start_lon درون ناحیه نیست</translation></message>
<message><source>steps</source><translation>گام</translation></message>
<message><source>street</source><translation>خیابان</translation></message>
<message><source>supplier</source><translation>تأمین‌کننده</translation></message>
<message><source>suppliers</source><translation>تأمین‌کنندگان</translation></message>
<message><source>switch plan</source><translation>تعویض طرح</translation></message>
<message><source>table "%1"</source><extracomment>%1 name</extracomment><translation>جدول «%1»</translation></message>
<message><source>tertiary</source><translation>جمع‌کننده</translation></message>
<message><source>tertiary link</source><translation>رمپ جمع‌کننده</translation></message>
<message><source>the %1 at %2</source><extracomment>%1 words, %2 words</extracomment><translation>%1 در %2</translation></message>
<message><source>the %1 at transfer points</source><extracomment>%1 words</extracomment><translation>%1 در نقاط انتقال</translation></message>
<message><source>the %1 for %2</source><extracomment>%1 name, %2 name</extracomment><translation>%1 برای %2</translation></message>
<message><source>the %1 from %2 to %3</source><extracomment>%1 words, %2 words, %3 words</extracomment><translation>%1 از %2 به %3</translation></message>
<message><source>the %1 kept at %2</source><extracomment>%1 name, %2 name</extracomment><translation>%1 نگه‌داشته‌شده در %2</translation></message>
<message><source>the %1 objective</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>هدف %1</translation></message>
<message><source>the %1 of %2</source><extracomment>%1 name, %2 name</extracomment><translation>%1 در %2</translation></message>
<message><source>the %1 total at %2</source><extracomment>%1 words, %2 name</extracomment><translation>مجموع %1 در %2</translation></message>
<message><source>the %1s of area %2</source><extracomment>%1 words, %2 name</extracomment><translation>مصدومان %1 ناحیه %2</translation></message>
<message><source>the %1s of area %2 wait too long</source><extracomment>%1 words, %2 name</extracomment><translation>مصدومان %1 ناحیه %2 بیش از حد منتظر می‌مانند</translation></message>
<message><source>the PDF could not be started</source><translation>ساخت PDF آغاز نشد</translation></message>
<message><source>the PDF was cut short</source><translation>پرونده PDF ناتمام ماند</translation></message>
<message><source>the budget</source><translation>بودجه</translation></message>
<message><source>the capacity of %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>ظرفیت %1</translation></message>
<message><source>the casualties of %1 are split</source><extracomment>%1 name</extracomment><translation>مصدومان %1 تقسیم شده‌اند</translation></message>
<message><source>the city</source><translation>شهر</translation></message>
<message><source>the contracts for %1 are not whole</source><extracomment>%1 name</extracomment><translation>قراردادهای %1 عدد صحیح نیست</translation></message>
<message><source>the coordinates are 0, 0: the place is missing.</source><translation>مختصات ⁨0, 0⁩ است: مکان وارد نشده است.</translation></message>
<message><source>the coordinates are empty.</source><translation>مختصات خالی است.</translation></message>
<message><source>the coordinates are not degrees. Correct them or, if they are UTM or another projection, state the coordinate system (CRS), such as EPSG:32639 or UTM 39N.</source><translation>مختصات به درجه نیست. آن را اصلاح کنید یا، اگر UTM یا سامانه تصویر دیگری است، سامانه مختصات (CRS) را مشخص کنید؛ مانند EPSG:32639 یا UTM 39N.</translation></message>
<message><source>the coordinates are outside the CRS, %1.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>مختصات بیرون از سامانه مختصات %1 است.</translation></message>
<message><source>the coordinates look like degrees, not %1. State the CRS EPSG:4326.</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>به نظر می‌رسد مختصات به درجه باشد، نه %1. سامانه مختصات را EPSG:4326 تعیین کنید.</translation></message>
<message><source>the cost</source><translation>هزینه</translation></message>
<message><source>the count of %1</source><extracomment>%1 name</extracomment><translation>تعداد %1</translation></message>
<message><source>the depots' sizes</source><translation>اندازه انبارها</translation></message>
<message><source>the emissions cap</source><translation>سقف انتشار</translation></message>
<message><source>the excluded %1 is open</source><extracomment>%1 name</extracomment><translation>محل کنارگذاشته %1 فعال است</translation></message>
<message><source>the file is cut short</source><translation>پرونده ناقص است</translation></message>
<message><source>the flights differ from the journeys</source><translation>پروازها با سفرها نمی‌خواند</translation></message>
<message><source>the gap</source><translation>شکاف</translation></message>
<message><source>the id %1 must be letters, digits and dashes</source><extracomment>%1 name</extracomment><translation>شناسه %1 باید از حرف، رقم و خط تیره باشد</translation></message>
<message><source>the latitude is beyond 90; latitude and longitude seem to be swapped.</source><translation>عرض جغرافیایی از 90 بیشتر است؛ به نظر می‌رسد عرض و طول جغرافیایی جابه‌جا شده‌اند.</translation></message>
<message><source>the layer's own shapes are used, and %1 left out.</source><extracomment>%1 words</extracomment><translation>شکل‌های خود لایه به کار رفت و %1 کنار گذاشته شد.</translation></message>
<message><source>the length of residential streets</source><translation>طول خیابان‌های مسکونی</translation></message>
<message><source>the length of streets, none being residential</source><translation>طول خیابان‌ها (خیابان مسکونی وجود نداشت)</translation></message>
<message><source>the limit of %1</source><extracomment>%1 words</extracomment><translation>سقف %1</translation></message>
<message><source>the longest journey</source><translation>طولانی‌ترین سفر</translation></message>
<message><source>the longest time for %1 from %2 to %3 by %4</source><extracomment>%1 words, %2 name, %3 name, %4 words</extracomment><translation>بیشترین زمان %1 از %2 به %3 با %4</translation></message>
<message><source>the longest trip</source><translation>طولانی‌ترین سفر</translation></message>
<message><source>the nearest %1</source><extracomment>%1 words</extracomment><translation>نزدیک‌ترین %1</translation></message>
<message><source>the nearest open %1</source><extracomment>%1 words</extracomment><translation>نزدیک‌ترین %1 فعال</translation></message>
<message><source>the need for %1 at %2</source><extracomment>%1 name, %2 name</extracomment><translation>نیاز به %1 در %2</translation></message>
<message><source>the need met</source><translation>نیاز برآورده‌شده</translation></message>
<message><source>the number %1</source><extracomment>%1 name</extracomment><translatorcomment>%1 words</translatorcomment><translation>تعداد %1</translation></message>
<message><source>the number leaving %1</source><extracomment>%1 name</extracomment><translation>تعداد خروجی از %1</translation></message>
<message><source>the number of casualties</source><translation>شمار مصدومان</translation></message>
<message><source>the number of journeys over %1 min</source><extracomment>%1 number</extracomment><translation>تعداد سفرهای بیش از %1 دقیقه</translation></message>
<message><source>the number of sites</source><translation>تعداد محل‌ها</translation></message>
<message><source>the number served</source><translation>تعداد رسیدگی‌شده</translation></message>
<message><source>the number unserved</source><translation>تعداد رسیدگی‌نشده</translation></message>
<message><source>the number who leave %1</source><extracomment>%1 name</extracomment><translation>تعداد کسانی که %1 را ترک می‌کنند</translation></message>
<message><source>the objective</source><translation>تابع هدف</translation></message>
<message><source>the offer of %1 for stock</source><extracomment>%1 name</extracomment><translation>عرضه %1 برای ذخیره</translation></message>
<message><source>the offers of %1 (in %2) for stock</source><extracomment>%1 name, %2 words</extracomment><translation>عرضه %1 (به %2) برای ذخیره</translation></message>
<message><source>the open site %1 is unknown</source><extracomment>%1 name</extracomment><translation>محل فعال %1 ناشناخته است</translation></message>
<message><source>the other %1s</source><extracomment>%1 words</extracomment><translation>دیگر %1‌ها</translation></message>
<message><source>the pairs in the rows left out count as unreachable.</source><translation>جفت‌های ردیف‌های کنارگذاشته‌شده دسترس‌ناپذیر به شمار می‌آیند.</translation></message>
<message><source>the picture could not be saved</source><translation>تصویر ذخیره نشد</translation></message>
<message><source>the place %1 is missing</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>مکان %1 موجود نیست</translation></message>
<message><source>the place %1 is unknown</source><extracomment>%1 words</extracomment><translation>مکان %1 ناشناخته است</translation></message>
<message><source>the procurement budget</source><translation>بودجه خرید</translation></message>
<message><source>the program that was writing it crashed</source><translation>برنامه‌ای که آن را می‌نوشت از کار افتاد</translation></message>
<message><source>the required site %1 is shut</source><extracomment>%1 name</extracomment><translation>محل الزامی %1 غیرفعال است</translation></message>
<message><source>the room for stock at %1</source><extracomment>%1 name</extracomment><translation>فضای ذخیره در %1</translation></message>
<message><source>the room for stock at %1 (m³)</source><extracomment>%1 words</extracomment><translation>فضای ذخیره در %1 (متر مکعب)</translation></message>
<message><source>the same %1 is repeated.</source><extracomment>%1 words</extracomment><translatorcomment>%1 names</translatorcomment><translation>مقدار %1 تکراری است.</translation></message>
<message><source>the scenario "%1" is unknown</source><extracomment>%1 words</extracomment><translation>سناریوی «%1» ناشناخته است</translation></message>
<message><source>the shape crossed itself or had no size, and was repaired.</source><translation>شکل خود را قطع می‌کرد یا اندازه‌ای نداشت، و ترمیم شد.</translation></message>
<message><source>the space at depots (m³)</source><translation>فضای انبارها (متر مکعب)</translation></message>
<message><source>the staff that %1 deploys</source><extracomment>%1 name</extracomment><translation>نیروهایی که %1 اعزام می‌کند</translation></message>
<message><source>the start has no time of day, such as 14:30.</source><translation>زمان حرکت ساعت ندارد، مانند 14:30.</translation></message>
<message><source>the stock</source><translation>ذخیره</translation></message>
<message><source>the stock of %1 at %2</source><extracomment>%1 name, %2 name</extracomment><translation>ذخیره %1 در %2</translation></message>
<message><source>the suffix %1 must be a dot and one word, as in .txt</source><extracomment>%1 name</extracomment><translation>پسوند %1 باید یک نقطه و یک واژه باشد، مانند ⁨.txt⁩</translation></message>
<message><source>the supply of %1 (in %2)</source><extracomment>%1 name, %2 words</extracomment><translation>عرضه %1 (به %2)</translation></message>
<message><source>the table "%1" is not on the map</source><extracomment>%1 words</extracomment><translation>جدول «%1» روی نقشه نیست</translation></message>
<message><source>the time for %1</source><extracomment>%1 words</extracomment><translation>زمان %1</translation></message>
<message><source>the time for %1 from %2 to %3 by %4</source><extracomment>%1 words, %2 name, %3 name, %4 words</extracomment><translation>زمان %1 از %2 به %3 با %4</translation></message>
<message><source>the time from %1</source><extracomment>%1 words</extracomment><translation>زمان از %1</translation></message>
<message><source>the trip from %1 to %2</source><extracomment>%1 name, %2 name</extracomment><translation>سفر از %1 به %2</translation></message>
<message><source>the trips by %1</source><extracomment>%1 name</extracomment><translation>سفرهای %1</translation></message>
<message><source>the trips of %1</source><extracomment>%1 name</extracomment><translation>سفرهای %1</translation></message>
<message><source>the use of %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>مصرف %1</translation></message>
<message><source>the use of %1 is not reported</source><extracomment>%1 name</extracomment><translation>مصرف %1 گزارش نشده است</translation></message>
<message><source>the use of some capacity is not reported as it is</source><translation>مصرف یکی از ظرفیت‌ها درست گزارش نشده است</translation></message>
<message><source>the vehicles contracted</source><translation>وسایل نقلیه قراردادی</translation></message>
<message><source>the volunteers for %1</source><extracomment>%1 words</extracomment><translatorcomment>%1 name</translatorcomment><translation>داوطلبان %1</translation></message>
<message><source>the weight of area %1</source><extracomment>%1 name</extracomment><translation>وزن ناحیه %1</translation></message>
<message><source>the weighted objectives</source><translation>هدف‌های وزن‌دار</translation></message>
<message><source>their limits</source><translation>محدودیت‌های آن‌ها</translation></message>
<message><source>there are no ids, so the features are numbered from %1 to %2.</source><extracomment>%1 words, %2 words</extracomment><translation>شناسه‌ای وجود ندارد، پس عارضه‌ها از %1 تا %2 شماره‌گذاری شدند.</translation></message>
<message><source>there are no ids, so the names are used as ids.</source><translation>شناسه‌ای وجود ندارد، پس نام‌ها به جای شناسه به کار رفت.</translation></message>
<message><source>there is neither an id nor a name.</source><translation>نه شناسه دارد و نه نام.</translation></message>
<message><source>there is no column %1, so the areas have no people yet.</source><extracomment>%1 words</extracomment><translation>ستون %1 وجود ندارد، پس ناحیه‌ها هنوز جمعیتی ندارند.</translation></message>
<message><source>there is no column '%1'%2.%3</source><extracomment>%1 name, %2 words, %3 words</extracomment><translation>ستون «%1» وجود ندارد%2.%3</translation></message>
<message><source>there is no column '%1', so every row counts as yes.</source><extracomment>%1 name</extracomment><translation>ستون «%1» وجود ندارد، پس همه ردیف‌ها «بله» به شمار می‌آیند.</translation></message>
<message><source>there is no geometry.</source><translation>هندسه‌ای وجود ندارد.</translation></message>
<message><source>there is no road for %1 from %2 to %3 by %4</source><extracomment>%1 words, %2 name, %3 name, %4 words</extracomment><translation>برای %1 از %2 به %3 با %4 راهی نیست</translation></message>
<message><source>there is no road from %1 to %2</source><extracomment>%1 name, %2 name</extracomment><translation>از %1 به %2 راهی نیست</translation></message>
<message><source>there is no such trip as %1 from %2 to %3 by %4</source><extracomment>%1 words, %2 name, %3 name, %4 words</extracomment><translation>سفر %1 از %2 به %3 با %4 وجود ندارد</translation></message>
<message><source>there is no trip %1</source><extracomment>%1 words</extracomment><translation>سفر %1 وجود ندارد</translation></message>
<message><source>there is no way from %1</source><extracomment>%1 words</extracomment><translation>از %1 راهی نیست</translation></message>
<message><source>this %1</source><extracomment>%1 words</extracomment><translation>این %1</translation></message>
<message><source>time</source><translation>زمان</translation></message>
<message><source>to</source><translation>به</translation></message>
<message><source>total</source><translation>مجموع</translation></message>
<message><source>total general</source><translation>total general</translation></message>
<message><source>total geral</source><translation>total geral</translation></message>
<message><source>track</source><translation>راه خاکی</translation></message>
<message><source>transfer point</source><translation>نقطه انتقال</translation></message>
<message><source>transfer points</source><translation>نقاط انتقال</translation></message>
<message><source>travel time</source><translation>زمان سفر</translation></message>
<message><source>travel_times, row %1: %2 to %3 %4.</source><extracomment>%1 number, %2 name, %3 name, %4 words</extracomment><translation>جدول travel_times، ردیف %1: %2 به %3 %4.</translation></message>
<message><source>triage</source><translation>تریاژ</translation></message>
<message><source>trip</source><translation>سفر</translation></message>
<message><source>truck</source><translation>کامیون</translation></message>
<message><source>trunk</source><translation>بزرگراه</translation></message>
<message><source>trunk link</source><translation>رمپ بزرگراه</translation></message>
<message><source>turkey</source><translation>ترکیه</translation></message>
<message><source>unable to open database file</source><translation>پروندهٔ پایگاه داده باز نشد</translation></message>
<message><source>unclassified</source><translation>محلی</translation></message>
<message><source>undo</source><translation>واگرد</translation></message>
<message><source>units</source><translation>واحد</translation></message>
<message><source>unserved casualties</source><translation>مصدومان رسیدگی‌نشده</translation></message>
<message><source>vehicle type</source><translation>نوع وسیله نقلیه</translation></message>
<message><source>walking</source><translation>پای پیاده</translation></message>
<message><source>was %1</source><extracomment>%1 words</extracomment><translation>قبلاً %1</translation></message>
<message><source>waste</source><translation>پسماند</translation></message>
<message><source>way</source><translation>معبر</translation></message>
<message><source>weigh</source><translation>وزن‌دهی</translation></message>
<message><source>weighted minutes</source><translation>دقیقه وزنی</translation></message>
<message><source>weights</source><translation>وزن‌ها</translation></message>
<message><source>what is free but not needed</source><translation>آنچه رایگان اما غیرلازم است</translation></message>
<message><source>wide</source><translation>عرضی</translation></message>
<message><source>within %1 min</source><extracomment>%1 number</extracomment><translation>تا %1 دقیقه</translation></message>
<message><source>worst-case</source><translation>بدترین حالت</translation></message>
<message><source>yellow</source><translation>زرد</translation></message>
<message><source>yes</source><translation>بله</translation></message>
<message><source>zone</source><translation>پهنه</translation></message>
<message><source>zoom in</source><translation>بزرگ‌نمایی</translation></message>
<message><source>zoom out</source><translation>کوچک‌نمایی</translation></message>
<message><source>© OpenStreetMap contributors</source><translation>© مشارکت‌کنندگان OpenStreetMap</translation></message>
<message><source>© OpenStreetMap contributors, ODbL</source><translation>© مشارکت‌کنندگان OpenStreetMap، با پروانه ODbL</translation></message>
<message><source>† Damage or a factor changes this capacity from the one entered.</source><translation>† این ظرفیت بر اثر آسیب یا ضریب با مقدار واردشده تفاوت دارد.</translation></message>
</context>
</TS>
