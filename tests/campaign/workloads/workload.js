// SPDX-License-Identifier: GPL-3.0-or-later
// Reaches Duktape's compiler, executor, collector and built-ins. The output never varies.

var state = 7;
function random(limit) {
  state = state * 48271 % 2147483647;
  return state % limit;
}

function times(count, make) {
  var items = [];
  for (var i = 0; i < count; i++) items.push(make(i));
  return items;
}

function checksum(text) {
  var sum = 0;
  for (var i = 0; i < text.length; i++) sum = ((sum << 5 | sum >>> 27) ^ text.charCodeAt(i)) >>> 0;
  return text.length + ':' + sum.toString(16);
}

function word() {
  return times(1 + random(7), function () { return 'abcdeéß€xyz'[random(11)]; }).join('');
}

var exercises = {
  numbers: function () {
    var edges = [0, -0, 1, -1, 31, 32, 2147483647, -2147483648, 4294967296, 1e21, 5e-324, 0.1, NaN];
    return edges.map(function (a) {
      return [a.toFixed(3), a.toExponential(5), a.toString(7), parseFloat(String(a))].concat(
        edges.map(function (b) { return [a + b, a * b, a / b, a % b, a << b, a >> b, a >>> b, a < b]; }));
    });
  },
  arrays: function () {
    var items = times(1500, function () { return random(10000) - 5000; });
    items.sort(function (a, b) { return a - b; }).splice(-700, 300, 1, 2);
    items[4000] = 'sparse';
    return items.reverse().filter(function (item, i) { return i % 3; }).slice(5, -5);
  },
  properties: function () {
    var counts = Object.create({ inherited: 1 });
    times(2000, word).forEach(function (key, i) {
      if (i % 7) counts[key] = (counts[key] || 0) + 1; else delete counts[key];
    });
    Object.defineProperty(counts, 'size', { get: function () { return Object.keys(this).length; } });
    var spy = new Proxy(Object.freeze(counts), { has: function () { return true; } });
    return [spy.size, 'absent' in spy, Object.keys(counts).sort()];
  },
  text: function () {
    var text = times(400, word).join(' ');
    return [text.toUpperCase(), text.split(/\s+[a-c]/).length, text.match(/\b(\w)\w*?\1(?= )/gi),
            text.replace(/([x-z]{2,})|€/g, '<$1>'), decodeURIComponent(encodeURIComponent(text)),
            text.lastIndexOf('ab'), escape(text.substr(-40))];
  },
  encodings: function () {
    var tree = times(60, function (i) { return { id: i / 8, name: word(), more: [null, i > 9, '\n"'] }; });
    var bytes = new TextEncoder().encode(JSON.stringify(tree, null, 2));
    return [JSON.parse(new TextDecoder().decode(bytes)), Duktape.enc('base64', bytes),
            Duktape.enc('jx', CBOR.decode(CBOR.encode(tree))), Duktape.dec('hex', 'c0ffee')[1]];
  },
  buffers: function () {
    var bytes = new Uint8Array(times(256, function () { return random(1000); }));
    var view = new DataView(bytes.buffer, 3);
    new Int16Array(bytes.buffer).subarray(10, 20).set([-1, 70000, 3.9]);
    return times(200, function (i) { return [view.getInt32(i), view.getUint16(i, true), view.getInt8(i)]; });
  },
  dates: function () {
    return times(100, function (i) {
      var date = new Date(Date.UTC(1890 + 3 * i, random(30) - 9, random(99), random(50)));
      return [date.toISOString(), date.getUTCDay(), Date.parse(date.toISOString())];
    });
  },
  errors: function () {
    return ['null.x', '1 +* 2', 'new Array(-1)', 'JSON.parse("{")', 'new RegExp("(")', 'missing()',
            'decodeURI("%")', 'a: for (;;) try { throw 1 } finally { break a }'].map(function (source) {
      try { return eval(source); } catch (error) { return error.name; }
    });
  },
  control: function () {
    function fibonacci(n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci.call(null, n - 2); }
    var thread = new Duktape.Thread(function (n) { for (;;) n += Duktape.Thread.yield(fibonacci(n % 15)); });
    return times(40, function (i) { return Duktape.Thread.resume(thread, i); });
  },
  collector: function () {
    var finalised = 0;
    times(300, function () {
      var cycle = {};
      cycle.self = cycle;
      Duktape.fin(cycle, function () { finalised++; });
    });
    Duktape.gc();
    Duktape.gc();
    return finalised;
  }
};

Object.keys(exercises).map(function (name) {
  return name + ' ' + checksum(JSON.stringify(exercises[name]()));
}).join('\n');
